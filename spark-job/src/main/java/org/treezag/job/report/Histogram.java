package org.treezag.job.report;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;

/** Counts of a statistic in equal bins. Draws outside them still count in the total. */
final class Histogram implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BINS = 80;

  private final double low;
  private final double width;
  private final long[] counts = new long[BINS];
  private long total;

  private Histogram(double low, double width) {
    this.low = low;
    this.width = width;
  }

  /** Empty bins that reach well past the 95% intervals of all these estimates. */
  static Histogram spanning(List<Row> estimates) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    boolean positive = true;
    for (Row estimate : estimates) {
      double median = estimate.<Double>getAs("q500");
      positive &= estimate.<Double>getAs("q025") >= 0;
      low = Math.min(low, median - 1.8 * (median - estimate.<Double>getAs("q025")));
      high = Math.max(high, median + 1.8 * (estimate.<Double>getAs("q975") - median));
    }
    low = positive ? Math.max(0, low) : low;
    return new Histogram(low, high > low ? (high - low) / BINS : 1.0 / BINS);
  }

  Histogram emptyCopy() {
    return new Histogram(low, width);
  }

  void add(double value) {
    double bin = (value - low) / width;
    if (bin >= 0 && bin < BINS) {
      counts[(int) bin]++;
    }
    total++;
  }

  void addAll(Histogram other) {
    for (int bin = 0; bin < BINS; bin++) {
      counts[bin] += other.counts[bin];
    }
    total += other.total;
  }

  Map<String, Object> toJson() {
    return Map.of("low", low, "width", width, "counts", counts, "total", total);
  }
}
