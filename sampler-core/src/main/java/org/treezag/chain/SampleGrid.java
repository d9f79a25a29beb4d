package org.treezag.chain;

/** The times still to come on an even grid. Each is a product, so no rounding builds up. */
final class SampleGrid {
  /** Lets a point such as 3 x 0.1 count as due at 0.3. */
  private static final double ROUNDING = 1 + 1e-14;

  private final double spacing;
  private long index;

  /** The grid's times after {@code start}. */
  SampleGrid(double spacing, double start) {
    this.spacing = spacing;
    index = Math.max(1, (long) (start / spacing));
    while (isDueBy(start)) {
      index++;
    }
  }

  double next() {
    return index * spacing;
  }

  boolean isDueBy(double time) {
    return next() <= time * ROUNDING;
  }

  /** Returns the next time, and moves past it. */
  double take() {
    return index++ * spacing;
  }
}
