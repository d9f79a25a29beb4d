package org.treezag.job.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import org.treezag.data.BadInputException;

/**
 * Text that has the shape of a date. What it means may depend on the dates around it: they show the
 * order of day and month, and whether a bare year is a point or twelve months.
 */
sealed interface WrittenDate {
  /** Decimal years, or years before the present. The two are equal if the time is exact. */
  record Span(double low, double high) {}

  /** How a column of dates is to be read. */
  record Convention(boolean dayFirst, boolean wholeYears) {}

  /** Refuses a date that does not exist, with the cause alone. */
  Span span(Convention convention);

  /** A year, which is bare if it has no decimals. */
  record Year(double value, boolean bare) implements WrittenDate {
    /** Later than this, a number is an age, an accession or a spreadsheet's count of days. */
    private static final int LATEST = 2500;

    private static final int FOUR_DIGITS = 1000;

    @Override
    public Span span(Convention convention) {
      if (value > LATEST) {
        throw new BadInputException(
            "is not a year; for years before the present use ages, and in a spreadsheet format"
                + " the column as dates");
      }
      return new Span(value, bare && convention.wholeYears() ? value + 1 : value);
    }

    boolean isRecent() {
      return value >= FOUR_DIGITS && value <= LATEST;
    }
  }

  /** A day; or with a day of -1 a month, and with a month of -1 too a year. */
  record Calendar(int year, int month, int day) implements WrittenDate {
    static final int UNKNOWN = -1;

    @Override
    public Span span(Convention convention) {
      Span whole = whole();
      double noon = (whole.low() + whole.high()) / 2;
      return day == UNKNOWN || month == UNKNOWN ? whole : new Span(noon, noon);
    }

    Span whole() {
      if (month == UNKNOWN) {
        return new Span(year, year + 1.0);
      }
      try {
        LocalDate first = LocalDate.of(year, month, day == UNKNOWN ? 1 : day);
        double before = first.getDayOfYear() - 1;
        int days = day == UNKNOWN ? first.lengthOfMonth() : 1;
        return new Span(
            year + before / first.lengthOfYear(), year + (before + days) / first.lengthOfYear());
      } catch (DateTimeException e) {
        throw new BadInputException("does not exist", e);
      }
    }
  }

  /** A day and a month in one order or the other, and then the year. */
  record Unordered(int first, int second, int year) implements WrittenDate {
    @Override
    public Span span(Convention convention) {
      return (convention.dayFirst()
              ? new Calendar(year, second, first)
              : new Calendar(year, first, second))
          .span(convention);
    }
  }

  /** From the start of one date to the end of another. */
  record Range(WrittenDate from, WrittenDate to) implements WrittenDate {
    @Override
    public Span span(Convention convention) {
      double low = whole(from, convention).low();
      double high = whole(to, convention).high();
      if (high < low || whole(to, convention).low() < low) {
        throw new BadInputException("ends before it starts");
      }
      return new Span(low, high);
    }

    private static Span whole(WrittenDate end, Convention convention) {
      return end instanceof Calendar date
          ? date.whole()
          : end.span(new Convention(convention.dayFirst(), true));
    }
  }

  /** A date such as 25/01/11, whose century is anyone's guess. */
  record ShortYear() implements WrittenDate {
    @Override
    public Span span(Convention convention) {
      throw new BadInputException("needs a year of four digits");
    }
  }
}
