package org.treezag.internal.posterior;

import org.apache.commons.math3.util.FastMath;
import org.treezag.model.ThetaPrior;

/** The density of theta's prior, up to a constant, in the forms that samplers need. */
public sealed interface PriorDensity {
  /** The density of a prior. Flat and uniform priors are gamma(1, 0) on an interval. */
  static PriorDensity of(ThetaPrior prior) {
    double[] p = prior.parameters();
    return switch (prior.family()) {
      case "gamma" -> new Gamma(p[0], p[1], 0, Double.POSITIVE_INFINITY);
      case "lognormal" -> new LogNormal(p[0], p[1]);
      case "uniform" -> new Gamma(1, 0, p[0], p[1]);
      default -> new Gamma(1, 0, 0, Double.POSITIVE_INFINITY);
    };
  }

  /** The lower end of the support. */
  double lowest();

  /** The upper end of the support. */
  double highest();

  /** The power of theta that the density follows near 0. */
  double powerAtZero();

  /** The log of the density: minus infinity outside the support. */
  double log(double theta);

  /** The derivative of {@link #log}. */
  double slope(double theta);

  /** The least slope on an interval. */
  default double leastSlope(double from, double to) {
    return Math.min(slope(from), slope(to));
  }

  /** The greatest slope on an interval. No family's slope has an interior maximum. */
  default double greatestSlope(double from, double to) {
    return Math.max(slope(from), slope(to));
  }

  /** theta^(shape - 1) exp(-rate theta), between two ends. */
  record Gamma(double shape, double rate, double lowest, double highest) implements PriorDensity {
    @Override
    public double powerAtZero() {
      return shape - 1;
    }

    @Override
    public double log(double theta) {
      if (!(theta >= lowest && theta <= highest)) {
        return Double.NEGATIVE_INFINITY;
      }
      return (shape == 1 ? 0 : (shape - 1) * FastMath.log(theta)) - rate * theta;
    }

    @Override
    public double slope(double theta) {
      return (shape == 1 ? 0 : (shape - 1) / theta) - rate;
    }
  }

  /** The law of exp(mu + sigma Z). */
  record LogNormal(double mu, double sigma) implements PriorDensity {
    @Override
    public double lowest() {
      return 0;
    }

    @Override
    public double highest() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double powerAtZero() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double log(double theta) {
      if (!(theta > 0)) {
        return Double.NEGATIVE_INFINITY;
      }
      double log = FastMath.log(theta);
      double z = (log - mu) / sigma;
      return -log - z * z / 2;
    }

    @Override
    public double slope(double theta) {
      return -(1 + (FastMath.log(theta) - mu) / (sigma * sigma)) / theta;
    }

    @Override
    public double leastSlope(double from, double to) {
      double steepest = FastMath.exp(mu + 1 - sigma * sigma);
      return slope(Math.max(from, Math.min(to, steepest)));
    }
  }
}
