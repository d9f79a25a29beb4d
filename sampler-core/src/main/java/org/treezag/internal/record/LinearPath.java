package org.treezag.internal.record;

/** The exact mean and variance of a piecewise linear path, from time 0 on. */
public final class LinearPath {
  /** Values are kept relative to the first, so that squares lose no precision. */
  private double origin;

  private double time;
  private double offset;
  private double slope;
  private double twiceIntegral;
  private double thriceSquareIntegral;

  /** Forgets the path, and starts a flat one. */
  void start(double value) {
    origin = value;
    time = 0;
    offset = 0;
    slope = 0;
    twiceIntegral = 0;
    thriceSquareIntegral = 0;
  }

  /** Follows the path to a time, and changes its slope there by {@code turn}. */
  public void bend(double at, double turn) {
    double elapsed = at - time;
    double end = offset + slope * elapsed;
    twiceIntegral += elapsed * (offset + end);
    thriceSquareIntegral += elapsed * (offset * (offset + end) + end * end);
    time = at;
    offset = end;
    slope += turn;
  }

  /** Follows the path to a time, and goes on from there with a new value and slope. */
  public void jump(double at, double value, double newSlope) {
    bend(at, 0);
    offset = value - origin;
    slope = newSlope;
  }

  /** The value at a time no earlier than the last bend. */
  public double valueAt(double at) {
    return origin + offset + slope * (at - time);
  }

  /** Follows the path to a time, and adds all of it to a series. */
  public void finish(double at, BatchSeries series) {
    bend(at, 0);
    double mean = twiceIntegral / (2 * at);
    series.add(origin + mean, Math.max(0, thriceSquareIntegral / (3 * at) - mean * mean));
  }
}
