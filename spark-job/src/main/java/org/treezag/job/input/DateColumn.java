package org.treezag.job.input;

import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.job.input.WrittenDate.Convention;
import org.treezag.job.input.WrittenDate.Range;
import org.treezag.job.input.WrittenDate.Unordered;
import org.treezag.job.input.WrittenDate.Year;

/** What a whole column of dates shows about how each of them is meant. */
final class DateColumn {
  private static final int MONTHS = 12;
  private static final int LONGEST_MONTH = 31;

  private @Nullable String dayFirst;
  private @Nullable String monthFirst;
  private boolean calendar;

  void see(String text) {
    // Only these can still tell anything, and a table may have millions of rows.
    if (calendar && text.length() > 4 && text.charAt(4) == '-' && text.charAt(2) != '-') {
      return;
    }
    WrittenDate date = DateShapes.parse(text);
    WrittenDate start = date instanceof Range range ? range.from() : date;
    calendar |= start != null && !(start instanceof Year);
    if (date instanceof Unordered pair) {
      if (dayFirst == null && isDayAndMonth(pair.first(), pair.second())) {
        dayFirst = text;
      } else if (monthFirst == null && isDayAndMonth(pair.second(), pair.first())) {
        monthFirst = text;
      }
    }
  }

  private static boolean isDayAndMonth(int day, int month) {
    return day > MONTHS && day <= LONGEST_MONTH && month <= MONTHS;
  }

  /**
   * How to read one of the column's dates. Refuses, with the cause alone, if that is not clear.
   *
   * @param order the user's {@code date-order}
   */
  Convention conventionFor(WrittenDate date, @Nullable String order) {
    if (order != null) {
      return new Convention(order.equals("day-first"), calendar);
    }
    if (date instanceof Unordered pair) {
      if (dayFirst != null && monthFirst != null) {
        throw new BadInputException(
            "stands among dates with the day first (%s) and with the month first (%s); mend them"
                    .formatted(Words.quote(dayFirst), Words.quote(monthFirst))
                + ", or set date-order to find those that are wrong");
      }
      boolean bothExist = pair.first() <= MONTHS && pair.second() <= MONTHS;
      if (dayFirst == null && monthFirst == null && bothExist && pair.first() != pair.second()) {
        throw new BadInputException(
            "may have the day or the month first, and no other date shows which; set date-order"
                + " to day-first or month-first");
      }
    }
    return new Convention(monthFirst == null, calendar);
  }
}
