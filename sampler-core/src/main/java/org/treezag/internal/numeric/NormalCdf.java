package org.treezag.internal.numeric;

import org.apache.commons.math3.util.FastMath;

/**
 * The standard normal distribution function for inner loops: a table of Taylor series, which gives
 * the same bits on every machine.
 */
public final class NormalCdf {
  /** Above this the function rounds to 1. */
  public static final double CERTAIN = 8.5;

  /** Below this use {@link #logTail}. */
  public static final double TAIL = -4;

  private static final int KNOTS_PER_UNIT = 64;
  private static final int TERMS = 8;
  private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
  private static final double[] SERIES = tabulate();

  private NormalCdf() {}

  /** The probability below z, for z from {@link #TAIL} to {@link #CERTAIN}. */
  public static double at(double z) {
    int knot = (int) ((z - TAIL) * KNOTS_PER_UNIT + 0.5);
    double d = z - (TAIL + (double) knot / KNOTS_PER_UNIT);
    int i = knot * TERMS;
    double d2 = d * d;
    double low = SERIES[i] + d * SERIES[i + 1] + d2 * (SERIES[i + 2] + d * SERIES[i + 3]);
    double high = SERIES[i + 4] + d * SERIES[i + 5] + d2 * (SERIES[i + 6] + d * SERIES[i + 7]);
    return low + d2 * d2 * high;
  }

  /** The log of the probability below z, for z under -2, by Laplace's continued fraction. */
  public static double logTail(double z) {
    double fraction = -z;
    for (int k = z < TAIL ? 40 : 150; k > 0; k--) {
      fraction = -z + k / fraction;
    }
    return -z * z / 2 - LOG_ROOT_TWO_PI - FastMath.log(fraction);
  }

  private static double[] tabulate() {
    int knots = (int) ((CERTAIN - TAIL) * KNOTS_PER_UNIT) + 1;
    double[] series = new double[knots * TERMS];
    for (int knot = 0; knot < knots; knot++) {
      double z = TAIL + (double) knot / KNOTS_PER_UNIT;
      double density = FastMath.exp(-z * z / 2 - LOG_ROOT_TWO_PI);
      series[knot * TERMS] = slowly(z, density);
      // The density's derivatives are Hermite polynomials times the density.
      double earlier = 0;
      double derivative = density;
      double factorial = 1;
      for (int order = 1; order < TERMS; order++) {
        factorial *= order;
        series[knot * TERMS + order] = derivative / factorial;
        double next = -z * derivative - (order - 1) * earlier;
        earlier = derivative;
        derivative = next;
      }
    }
    return series;
  }

  private static double slowly(double z, double density) {
    if (Math.abs(z) > 2) {
      double tail = FastMath.exp(logTail(-Math.abs(z)));
      return z < 0 ? tail : 1 - tail;
    }
    double sum = 0;
    double term = z;
    for (int odd = 3; odd < 100; odd += 2) {
      sum += term;
      term *= z * z / odd;
    }
    return 0.5 + density * sum;
  }
}
