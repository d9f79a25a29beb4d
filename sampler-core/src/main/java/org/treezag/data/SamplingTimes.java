package org.treezag.data;

import java.util.Arrays;

/**
 * When each sample was taken, in years: exactly, or within an interval. Time runs back from 0, the
 * latest moment that any sample can have. Immutable.
 */
public final class SamplingTimes {
  private final boolean calendar;
  private final double[] low;
  private final double[] high;
  private final double origin;

  private SamplingTimes(boolean calendar, double[] low, double[] high) {
    if (low.length != high.length || low.length == 0) {
      throw new BadInputException("each sample needs both ends of its interval of time");
    }
    for (int i = 0; i < low.length; i++) {
      if (!(low[i] <= high[i] && Double.isFinite(high[i] - low[i]))) {
        throw new BadInputException(
            "the time of sample " + (i + 1) + " runs from " + low[i] + " to " + high[i]);
      }
    }
    this.calendar = calendar;
    this.low = low.clone();
    this.high = high.clone();
    origin =
        calendar ? Arrays.stream(high).max().orElseThrow() : Arrays.stream(low).min().orElseThrow();
  }

  /** Decimal years, by sample. An exact date has equal ends. */
  public static SamplingTimes dates(double[] earliest, double[] latest) {
    return new SamplingTimes(true, earliest, latest);
  }

  /** Years before the present, by sample. An exact age has equal ends. */
  public static SamplingTimes ages(double[] youngest, double[] oldest) {
    return new SamplingTimes(false, youngest, oldest);
  }

  /** Whether these are dates, and not ages. */
  public boolean isCalendar() {
    return calendar;
  }

  /** The date or the age that is time 0. */
  public double origin() {
    return origin;
  }

  /** The number of samples. */
  public int n() {
    return low.length;
  }

  /** A sample's earliest date, or its youngest age, as given. */
  public double low(int sample) {
    return low[sample];
  }

  /** A sample's latest date, or its oldest age, as given. */
  public double high(int sample) {
    return high[sample];
  }

  /** The least time before 0 at which a sample can have been taken. */
  public double leastHeight(int sample) {
    return calendar ? origin - high[sample] : low[sample] - origin;
  }

  /** The greatest such time. */
  public double greatestHeight(int sample) {
    return calendar ? origin - low[sample] : high[sample] - origin;
  }
}
