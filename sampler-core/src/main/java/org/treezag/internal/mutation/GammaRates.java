package org.treezag.internal.mutation;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * The rates of equally likely categories of sites: the medians of slices of a gamma distribution.
 */
final class GammaRates {
  private static final double TOLERANCE = 1e-13;
  private static final int MOST_STEPS = 100;

  /** Past this, the rates are within a thousandth of 1, and the series would be long. */
  private static final double LARGEST_SHAPE = 1e7;

  private GammaRates() {}

  /** The rates in increasing order, with mean 1. */
  static double[] of(double shape, int categories) {
    double a = Math.min(shape, LARGEST_SHAPE);
    double logGamma = Gamma.logGamma(a + 1);
    double[] logs = new double[categories];
    Arrays.setAll(logs, i -> logQuantile(a, logGamma, (i + 0.5) / categories));
    double[] rates = new double[categories];
    double sum = 0;
    for (int i = 0; i < categories; i++) {
      rates[i] = FastMath.exp(logs[i] - logs[categories - 1]);
      sum += rates[i];
    }
    for (int i = 0; i < categories; i++) {
      rates[i] *= categories / sum;
    }
    return rates;
  }

  /**
   * Newton's method on log x, where a small shape's quantiles do not underflow. The log of the
   * distribution function is concave there, so steps from below never overshoot.
   */
  private static double logQuantile(double a, double logGamma, double p) {
    double logP = FastMath.log(p);
    double y = (logP + logGamma) / a;
    for (int i = 0; i < MOST_STEPS; i++) {
      double x = FastMath.exp(y);
      double series = 1;
      double term = 1;
      for (int k = 1; term > 1e-17 * series; k++) {
        term *= x / (a + k);
        series += term;
      }
      double step = (logP - (a * y - x - logGamma + FastMath.log(series))) * series / a;
      y += step;
      if (step < TOLERANCE * (1 + Math.abs(y))) {
        break;
      }
    }
    return y;
  }
}
