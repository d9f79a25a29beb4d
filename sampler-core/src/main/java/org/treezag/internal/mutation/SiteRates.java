package org.treezag.internal.mutation;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/** Categories of sites, slowest first, whose rates have mean 1. Immutable. */
public final class SiteRates {
  private final double[] rates;
  private final double[] logRates;
  private final double[] weights;

  /**
   * Equally likely categories, after one of rate 0 if {@code still}, with that share of the sites.
   */
  SiteRates(double[] varying, boolean still, double invariant) {
    int first = still ? 1 : 0;
    rates = new double[first + varying.length];
    weights = new double[rates.length];
    weights[0] = invariant;
    for (int i = 0; i < varying.length; i++) {
      rates[first + i] = varying[i] / (1 - invariant);
      weights[first + i] = (1 - invariant) / varying.length;
    }
    logRates = new double[rates.length];
    Arrays.setAll(logRates, c -> FastMath.log(rates[c]));
  }

  public int categories() {
    return rates.length;
  }

  public double rate(int category) {
    return rates[category];
  }

  /** The prior probability of a category. */
  public double weight(int category) {
    return weights[category];
  }

  /**
   * Weighs the categories for a site that made some jumps where a site of rate 1 expects {@code x}.
   *
   * @return the log of the factor that was taken out of every weight
   */
  public double weigh(int jumps, double x, double[] out) {
    double top = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < rates.length; c++) {
      out[c] = (jumps == 0 ? 0 : jumps * logRates[c]) - rates[c] * x;
      top = Math.max(top, out[c]);
    }
    for (int c = 0; c < rates.length; c++) {
      out[c] = weights[c] * FastMath.exp(out[c] - top);
    }
    return top;
  }
}
