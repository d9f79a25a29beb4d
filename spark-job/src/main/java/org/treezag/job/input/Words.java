package org.treezag.job.input;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Pieces of messages. */
final class Words {
  private static final int LONGEST_QUOTE = 60;
  private static final int MOST_SHOWN = 10;

  private Words() {}

  /** Users' text in quotes, shortened, with nothing in it that a terminal would act on. */
  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }

  static String character(int c) {
    return c > ' ' && c < 0x7F ? "'" + (char) c + "'" : String.format(Locale.ROOT, "U+%04X", c);
  }

  /** The first few of some things, and how many more there are. */
  static String list(List<?> things) {
    String shown =
        things.stream().limit(MOST_SHOWN).map(String::valueOf).collect(Collectors.joining(", "));
    int more = things.size() - MOST_SHOWN;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  static String names(List<String> names) {
    return list(names.stream().map(Words::quote).toList());
  }

  static boolean isDigits(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** A string of digits as a number; one too large for an int counts as the largest int. */
  static int cappedNumber(String digits) {
    long value = 0;
    for (int i = 0; i < digits.length(); i++) {
      value = Math.min(Integer.MAX_VALUE, value * 10 + (digits.charAt(i) - '0'));
    }
    return (int) value;
  }
}
