package org.treezag.job.infer;

import java.time.LocalDate;
import java.time.Year;

/** Decimal years as calendar dates. */
final class Dates {
  private Dates() {}

  /** The day, month or year, whichever suits an uncertainty of so many years. */
  static String text(double decimalYear, double uncertainty) {
    long year = (long) Math.floor(decimalYear);
    if (year < 1) {
      return (1 - year) + " BCE";
    }
    if (uncertainty > 8 || year > 9999) {
      return Long.toString(year);
    }
    int days = Year.of((int) year).length();
    // The start of a day must not round down into the day before.
    int passed = Math.min(days - 1, (int) ((decimalYear - (double) year) * days + 1e-6));
    String day = LocalDate.ofYearDay((int) year, 1 + passed).toString();
    return uncertainty > 1 ? day.substring(0, "YYYY-MM".length()) : day;
  }
}
