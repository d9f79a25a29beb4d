package org.treezag.internal.numeric;

import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** One chain's random numbers. The generator is the only state, so a restored stream replays. */
public final class RandomStream {
  private final RestorableUniformRandomProvider generator;
  private final ZigguratSampler.Exponential exponential;
  private final ZigguratSampler.NormalizedGaussian normal;

  public RandomStream(long seed) {
    generator = RandomSource.XO_SHI_RO_256_PP.create(seed);
    exponential = ZigguratSampler.Exponential.of(generator);
    normal = ZigguratSampler.NormalizedGaussian.of(generator);
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    return generator.nextDouble();
  }

  /** Uniform on 0 to {@code bound - 1}. */
  public int below(int bound) {
    return generator.nextInt(bound);
  }

  /** A fair coin. */
  public boolean coin() {
    return generator.nextLong() < 0;
  }

  /** Exponential with rate 1. */
  public double exponential() {
    return exponential.sample();
  }

  /** Standard normal. */
  public double normal() {
    return normal.sample();
  }

  /** Near 1 or -1: Yang and Rodriguez's Bactrian step, which wastes few tries on going nowhere. */
  public double twoHumped() {
    return (coin() ? 0.95 : -0.95) + 0.3 * normal();
  }

  /** The Metropolis decision. A ratio that is not a number is refused. */
  public boolean accepts(double logRatio) {
    return logRatio >= 0 || exponential() > -logRatio;
  }

  /** Standard normal, given that it exceeds {@code floor}. */
  public double normalAbove(double floor) {
    if (floor < 0.5) {
      while (true) {
        double z = normal();
        if (z > floor) {
          return z;
        }
      }
    }
    // Robert's exponential envelope keeps the acceptance rate high far out in the tail.
    double rate = (floor + Math.sqrt(floor * floor + 4)) / 2;
    while (true) {
      double z = floor + exponential() / rate;
      if (2 * exponential() > (z - rate) * (z - rate)) {
        return z;
      }
    }
  }

  /**
   * Gamma with rate 1, by Marsaglia and Tsang's method. The library's sampler fixes its shape, and
   * uses functions whose last bit depends on the processor.
   */
  public double gamma(double shape) {
    if (shape < 1) {
      return gamma(shape + 1) * FastMath.exp(-exponential() / shape);
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double z = normal();
      double root = 1 + c * z;
      if (root > 0) {
        double v = root * root * root;
        double u = uniform();
        if (u < 1 - 0.0331 * z * z * z * z
            || FastMath.log(u) < z * z / 2 + d * (1 - v + FastMath.log(v))) {
          return d * v;
        }
      }
    }
  }

  /** An index below {@code count}, in proportion to its weight. One weight must be positive. */
  public int choose(double[] weights, int count) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += weights[i];
    }
    double left = uniform() * total;
    int chosen = 0;
    for (int i = 0; i < count && left >= 0; i++) {
      if (weights[i] > 0) {
        chosen = i;
        left -= weights[i];
      }
    }
    return chosen;
  }

  /** How many of some independent trials fall in each class. One weight must be positive. */
  public int[] multinomial(int trials, double[] weights) {
    int[] counts = new int[weights.length];
    int left = trials;
    for (int i = 0; i < weights.length && left > 0; i++) {
      double rest = 0;
      for (int j = i; j < weights.length; j++) {
        rest += weights[j];
      }
      counts[i] = binomial(left, weights[i] / rest);
      left -= counts[i];
    }
    return counts;
  }

  /**
   * Counts uniform numbers under p, halving many of them at a time by their median, a beta draw.
   */
  private int binomial(int trials, double p) {
    if (p <= 0 || p >= 1) {
      return p <= 0 ? 0 : trials;
    }
    if (trials <= 32) {
      int count = 0;
      for (int i = 0; i < trials; i++) {
        count += uniform() < p ? 1 : 0;
      }
      return count;
    }
    int rank = (trials + 1) / 2;
    double under = gamma(rank);
    double median = under / (under + gamma(trials + 1.0 - rank));
    return median >= p
        ? binomial(rank - 1, p / median)
        : rank + binomial(trials - rank, (p - median) / (1 - median));
  }

  public void save(StateWriter out) {
    out.putBytes(((RandomProviderDefaultState) generator.saveState()).getState());
  }

  public void restore(StateReader in) {
    generator.restoreState(new RandomProviderDefaultState(in.getBytes()));
  }
}
