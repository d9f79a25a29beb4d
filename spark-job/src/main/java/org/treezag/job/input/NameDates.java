package org.treezag.job.input;

import java.util.List;
import java.util.regex.Pattern;
import org.treezag.job.input.WrittenDate.Year;

/** Finds the date or age at the end of each sample's name. */
final class NameDates {
  private static final String SEPARATORS = "|_/ \t";

  /** Elsewhere than after a bar these are a strain's number or a place, and then the year. */
  private static final Pattern ONLY_AFTER_A_BAR =
      Pattern.compile("(?i)\\d+[-/]\\d{4}|\\d{4}/\\d+|[a-z]+[ /]\\d+|[a-z]+\\d+");

  private static final Pattern THREE_NUMBERS = Pattern.compile("\\d\\d?/\\d\\d?/\\d+");
  private static final Pattern ENDS_IN_THREE_NUMBERS =
      Pattern.compile("[|_/\\s]\\d\\d?/\\d\\d?/\\d{4}$");

  private NameDates() {}

  /** Each name's date as it is written; its last field if it has none, or else "". */
  static List<String> dates(List<String> names) {
    // In A/duck/3/4/2011 only the last number is a date, unless all the names end that way.
    boolean slashes = names.stream().allMatch(name -> ENDS_IN_THREE_NUMBERS.matcher(name).find());
    return names.stream().map(name -> date(name, slashes)).toList();
  }

  /** The longest ending that is a date, since a date may hold separators of its own. */
  private static String date(String name, boolean slashes) {
    for (int at = Math.max(0, name.lastIndexOf('|')); at < name.length(); at++) {
      char separator = name.charAt(at);
      if (SEPARATORS.indexOf(separator) >= 0) {
        String ending = name.substring(at + 1).strip();
        boolean allowed =
            separator == '|'
                || !(ONLY_AFTER_A_BAR.matcher(ending).matches()
                    || (separator == '/' && !slashes && THREE_NUMBERS.matcher(ending).matches()));
        if (allowed && DateShapes.parse(ending) != null) {
          return ending;
        }
      }
    }
    return lastField(name);
  }

  /** What follows the last separator, or "" if there is none. */
  static String lastField(String name) {
    int at = SEPARATORS.chars().map(name::lastIndexOf).max().orElse(-1);
    return at < 0 ? "" : name.substring(at + 1);
  }

  /** Whether the text is a date that is unlikely to be some other number. */
  static boolean isPlainlyADate(String text) {
    WrittenDate date = DateShapes.parse(text);
    return date instanceof Year year ? year.isRecent() : date != null;
  }
}
