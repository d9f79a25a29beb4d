package org.treezag.job.input;

import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treezag.job.input.WrittenDate.Calendar;
import org.treezag.job.input.WrittenDate.Range;
import org.treezag.job.input.WrittenDate.ShortYear;
import org.treezag.job.input.WrittenDate.Unordered;
import org.treezag.job.input.WrittenDate.Year;

/** The spellings of dates. */
final class DateShapes {
  private static final int LONGEST = 60;
  private static final String PART = "(\\d\\d?|xx|\\?\\?)";
  private static final Pattern TIME_OF_DAY =
      Pattern.compile(
          ",?[t ]\\d\\d?:\\d\\d(:\\d\\d(\\.\\d+)?)?( ?[ap]m)?( ?(z|utc|[+-]\\d\\d:?\\d\\d))?$");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,7}([.,]\\d+)?(e[+-]?\\d\\d?)?");
  private static final Pattern THOUSANDS = Pattern.compile("[12][, ']\\d{3}\\.\\d+");
  private static final Pattern COMPACT = Pattern.compile("([12]\\d{3})(\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})([-/._])" + PART + "\\2" + PART);
  private static final Pattern YEAR_MONTH = Pattern.compile("(\\d{4})[-/]" + PART);
  private static final Pattern MONTH_YEAR = Pattern.compile("(\\d\\d?)[-/](\\d{4})");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
  private static final Pattern DAY_NAME_YEAR =
      Pattern.compile(
          "(?:(\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?)?([a-z]{3,9})[.,]?[-/ ]?(\\d{4}|\\d\\d)");
  private static final Pattern NAME_DAY_YEAR =
      Pattern.compile("([a-z]{3,9})\\.?[-/ ](\\d\\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\\d{4})");
  private static final Pattern YEAR_NAME_DAY =
      Pattern.compile("(\\d{4})[-/ ]([a-z]{3,9})(?:[-/ ](\\d\\d?))?");
  private static final List<Pattern> RANGES =
      List.of(
          Pattern.compile("([^/]{4,})/([^/]{4,})"),
          Pattern.compile("\\[([^:]+):([^:]+)]"),
          Pattern.compile("(.+) to (.+)"),
          Pattern.compile("(\\d{4}(?:\\.\\d+)?) ?- ?(\\d{4}(?:\\.\\d+)?)"));

  private DateShapes() {}

  /** The date, or null if the text has no date's shape. */
  static @Nullable WrittenDate parse(String written) {
    if (written.length() > LONGEST) {
      return null;
    }
    String text = written.strip().toLowerCase(Locale.ROOT).replaceAll("[\\p{Pd}\\x{2212}]", "-");
    WrittenDate single = single(TIME_OF_DAY.matcher(text).replaceFirst(""));
    if (single != null) {
      return single;
    }
    for (Pattern shape : RANGES) {
      Matcher range = shape.matcher(text);
      if (range.matches()) {
        WrittenDate from = single(range.group(1).strip());
        WrittenDate to = single(range.group(2).strip());
        if (from != null && to != null && !(from instanceof Unordered)) {
          return new Range(from, to);
        }
      }
    }
    return null;
  }

  private static @Nullable WrittenDate single(String text) {
    if (THOUSANDS.matcher(text).matches()) {
      return new Year(Double.parseDouble(text.replaceAll("[, ']", "")), false);
    }
    // 2,011 may be a year with a separator, or the year 2.
    if (NUMBER.matcher(text).matches() && !text.matches("[12][.,]\\d{3}")) {
      return new Year(Double.parseDouble(text.replace(',', '.')), text.matches("-?\\d+"));
    }
    Matcher date = COMPACT.matcher(text);
    if (date.matches()) {
      return new Calendar(part(date, 1), part(date, 2), part(date, 3));
    }
    if (date.usePattern(YEAR_FIRST).matches()) {
      return partial(part(date, 1), part(date, 3), part(date, 4));
    }
    if (date.usePattern(YEAR_MONTH).matches()) {
      return partial(part(date, 1), part(date, 2), Calendar.UNKNOWN);
    }
    if (date.usePattern(MONTH_YEAR).matches()) {
      return new Calendar(part(date, 2), part(date, 1), Calendar.UNKNOWN);
    }
    if (date.usePattern(YEAR_LAST).matches()) {
      if (date.group(4).length() == 2) {
        return new ShortYear();
      }
      return date.group(2).equals(".")
          ? new Calendar(part(date, 4), part(date, 3), part(date, 1))
          : new Unordered(part(date, 1), part(date, 3), part(date, 4));
    }
    if (date.usePattern(DAY_NAME_YEAR).matches()) {
      return named(date.group(3), date.group(2), part(date, 1));
    }
    if (date.usePattern(NAME_DAY_YEAR).matches()) {
      return named(date.group(3), date.group(1), part(date, 2));
    }
    return date.usePattern(YEAR_NAME_DAY).matches()
        ? named(date.group(1), date.group(2), part(date, 3))
        : null;
  }

  /** GISAID writes 00 for what is not known. */
  private static WrittenDate partial(int year, int month, int day) {
    return new Calendar(
        year, month == 0 && day <= 0 ? Calendar.UNKNOWN : month, day == 0 ? Calendar.UNKNOWN : day);
  }

  private static @Nullable WrittenDate named(String year, String name, int day) {
    for (Month month : Month.values()) {
      if (month.name().toLowerCase(Locale.ROOT).startsWith(name)) {
        return year.length() == 2
            ? new ShortYear()
            : new Calendar(Integer.parseInt(year), month.getValue(), day);
      }
    }
    return null;
  }

  private static int part(Matcher date, int group) {
    String digits = date.group(group);
    return digits == null || !Character.isDigit(digits.charAt(0))
        ? Calendar.UNKNOWN
        : Integer.parseInt(digits);
  }
}
