package org.treezag.internal.prior;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.FastMath;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;

/** A prior on one number, or on each share of a whole. Its text form is canonical. */
public sealed interface Prior {
  /** Constant on the positive numbers, and so improper. */
  static Prior flat() {
    return new Uniform(0, Double.POSITIVE_INFINITY);
  }

  /** Reads a prior as sweep files write it. {@code owner} names it in a refusal. */
  static Prior parse(String owner, String text) {
    return PriorText.parse(owner, text);
  }

  /** The lower end of the support. */
  default double lowest() {
    return 0;
  }

  /** The upper end of the support. */
  default double highest() {
    return Double.POSITIVE_INFINITY;
  }

  /** The log of the density up to a constant: minus infinity outside the support. */
  default double log(double x) {
    return x >= lowest() && x <= highest() ? logInside(x) : Double.NEGATIVE_INFINITY;
  }

  double logInside(double x);

  /** The value below which the prior has probability {@code p}. */
  double quantile(double p);

  /** The family's name in sweep files. */
  String family();

  /** The family's parameters, in the order of the text form. */
  double[] parameters();

  /** The form that {@link #parse} reads. */
  default String text() {
    return equals(flat()) ? "flat" : family() + "(" + Numbers.join(parameters()) + ")";
  }

  /** A prior on positive numbers, with what the zig-zag needs to bound its gradient. */
  sealed interface Sloped extends Prior {
    /** The power of x that the density follows near 0. */
    double powerAtZero();

    /** The derivative of {@link #log}. */
    double slope(double x);

    /** The least slope on an interval. */
    default double leastSlope(double from, double to) {
      return Math.min(slope(from), slope(to));
    }

    /** The greatest slope on an interval. No family's slope has an interior maximum. */
    default double greatestSlope(double from, double to) {
      return Math.max(slope(from), slope(to));
    }
  }

  /** x^(shape - 1) exp(-rate x). */
  record Gamma(double shape, double rate) implements Sloped {
    @Override
    public double logInside(double x) {
      return (shape == 1 ? 0 : (shape - 1) * FastMath.log(x)) - rate * x;
    }

    @Override
    public double quantile(double p) {
      return new GammaDistribution(shape, 1, Double.MIN_NORMAL).inverseCumulativeProbability(p)
          / rate;
    }

    @Override
    public String family() {
      return "gamma";
    }

    @Override
    public double[] parameters() {
      return new double[] {shape, rate};
    }

    @Override
    public double powerAtZero() {
      return shape - 1;
    }

    @Override
    public double slope(double x) {
      return (shape == 1 ? 0 : (shape - 1) / x) - rate;
    }
  }

  /** The law of exp(mu + sigma Z). */
  record LogNormal(double mu, double sigma) implements Sloped {
    @Override
    public double logInside(double x) {
      double log = FastMath.log(x);
      double z = (log - mu) / sigma;
      return x == 0 ? Double.NEGATIVE_INFINITY : -log - z * z / 2;
    }

    @Override
    public double quantile(double p) {
      return FastMath.exp(new Normal(mu, sigma).quantile(p));
    }

    @Override
    public String family() {
      return "lognormal";
    }

    @Override
    public double[] parameters() {
      return new double[] {mu, sigma};
    }

    @Override
    public double powerAtZero() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double slope(double x) {
      return -(1 + (FastMath.log(x) - mu) / (sigma * sigma)) / x;
    }

    @Override
    public double leastSlope(double from, double to) {
      double steepest = FastMath.exp(mu + 1 - sigma * sigma);
      return slope(Math.max(from, Math.min(to, steepest)));
    }
  }

  /** Constant between two ends. */
  record Uniform(double lowest, double highest) implements Sloped {
    @Override
    public double logInside(double x) {
      return 0;
    }

    @Override
    public double quantile(double p) {
      if (equals(flat())) {
        throw new BadInputException("the flat prior is improper, so it has no quantiles");
      }
      return lowest + p * (highest - lowest);
    }

    @Override
    public String family() {
      return equals(flat()) ? "flat" : "uniform";
    }

    @Override
    public double[] parameters() {
      return equals(flat()) ? new double[0] : new double[] {lowest, highest};
    }

    @Override
    public double powerAtZero() {
      return 0;
    }

    @Override
    public double slope(double x) {
      return 0;
    }
  }

  /** 1 / x between two positive ends. */
  record LogUniform(double lowest, double highest) implements Sloped {
    @Override
    public double logInside(double x) {
      return -FastMath.log(x);
    }

    @Override
    public double quantile(double p) {
      return lowest * FastMath.pow(highest / lowest, p);
    }

    @Override
    public String family() {
      return "loguniform";
    }

    @Override
    public double[] parameters() {
      return new double[] {lowest, highest};
    }

    @Override
    public double powerAtZero() {
      return 0;
    }

    @Override
    public double slope(double x) {
      return -1 / x;
    }
  }

  /** The Gaussian. */
  record Normal(double mean, double sd) implements Prior {
    @Override
    public double lowest() {
      return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double logInside(double x) {
      return -(x - mean) * (x - mean) / (2 * sd * sd);
    }

    @Override
    public double quantile(double p) {
      return new NormalDistribution(mean, sd).inverseCumulativeProbability(p);
    }

    @Override
    public String family() {
      return "normal";
    }

    @Override
    public double[] parameters() {
      return new double[] {mean, sd};
    }
  }

  /** exp(-|x - centre| / scale). */
  record Laplace(double centre, double scale) implements Prior {
    @Override
    public double lowest() {
      return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double logInside(double x) {
      return -Math.abs(x - centre) / scale;
    }

    @Override
    public double quantile(double p) {
      return centre + scale * (p < 0.5 ? FastMath.log(2 * p) : -FastMath.log(2 - 2 * p));
    }

    @Override
    public String family() {
      return "laplace";
    }

    @Override
    public double[] parameters() {
      return new double[] {centre, scale};
    }
  }

  /** One share's factor, x^(a - 1), of the symmetric Dirichlet density. */
  record Dirichlet(double concentration) implements Prior {
    @Override
    public double logInside(double x) {
      return (concentration - 1) * FastMath.log(x);
    }

    /** Shares are independent gamma variables over their sum, and this is one's quantile. */
    @Override
    public double quantile(double p) {
      return new Gamma(concentration, 1).quantile(p);
    }

    @Override
    public String family() {
      return "dirichlet";
    }

    @Override
    public double[] parameters() {
      return new double[] {concentration};
    }
  }
}
