package org.treezag.internal.tuning;

import java.util.OptionalDouble;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/** One tuning value: given by the user, or free to adapt until it is frozen. */
public final class Control {
  /** Near the best acceptance rate for a one-dimensional random walk. */
  public static final double ONE_DIMENSION = 0.4;

  /** Near the best rate for a one-dimensional walk whose steps are seldom small. */
  public static final double TWO_HUMPED = 0.3;

  /** Near the best rate in many dimensions. */
  public static final double MANY_DIMENSIONS = 0.25;

  private static final double SMALLEST = 1e-9;
  private static final double LARGEST = 1e9;

  private double value;
  private boolean free;
  private long tries;

  /** A control fixed at {@code given}, or else free, starting from {@code guess}. */
  public Control(OptionalDouble given, double guess) {
    value = given.orElse(guess);
    free = given.isEmpty();
  }

  public double value() {
    return value;
  }

  void freeze() {
    free = false;
  }

  /** Takes a new value, if free. */
  public void offer(double better) {
    if (free) {
      value = Math.max(SMALLEST, Math.min(LARGEST, better));
    }
  }

  /** Nudges a step size toward an acceptance rate, by ever smaller amounts. */
  public void steer(boolean accepted, double targetRate) {
    if (free) {
      offer(value * (1 + ((accepted ? 1 : 0) - targetRate) * 2 / Math.sqrt(25.0 + tries++)));
    }
  }

  void save(StateWriter out) {
    out.putDoubles(value);
    out.putLong(tries);
  }

  void restore(StateReader in) {
    value = in.getDouble();
    tries = in.getLong();
  }
}
