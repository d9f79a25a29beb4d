package org.treezag.internal.record;

/** The times still to come on an even grid. Each is a product, so no rounding builds up. */
public final class SampleGrid {
  /** Lets a point such as 3 x 0.1 count as due at 0.3. */
  private static final double ROUNDING = 1 + 1e-14;

  private final double spacing;
  private long index;

  /** The grid's times after {@code start}. */
  public SampleGrid(double spacing, double start) {
    this.spacing = spacing;
    index = Math.max(1, (long) (start / spacing));
    while (isDueBy(start)) {
      index++;
    }
  }

  /** Whether a recorded time lies on the grid of this spacing. */
  public static boolean holds(double spacing, double time) {
    return Math.abs(time / spacing - Math.rint(time / spacing)) < 1e-7;
  }

  public double next() {
    return index * spacing;
  }

  public boolean isDueBy(double time) {
    return next() <= time * ROUNDING;
  }

  /** Returns the next time, and moves past it. */
  public double take() {
    return index++ * spacing;
  }
}
