package org.treezag.internal.finite;

import java.util.Arrays;

/**
 * Probabilities at one node, by category of sites, state and pattern.
 *
 * <p>A pattern that nears underflow is scaled on its own by a power of two, which is exact. Looking
 * for such patterns costs a pass, so a cheap lower bound says when it is needed. All of this
 * depends on the inputs alone, never on what the arrays held before.
 */
final class Partial {
  /** Two inputs at this bound still leave their product far from underflow. */
  private static final double LOOK_BELOW = 0x1p-400;

  private static final int SCALE_BELOW_EXPONENT = -100;
  private static final double SCALE_BELOW = 0x1p-100;

  /** By category, one run of {@code stride} values per state. */
  final double[][] values;

  private final int stride;

  /** No pattern's sum over states, in the fastest category, is much under this. */
  private double floor = 1;

  private boolean scaled;
  private int[] exponents = new int[0];

  Partial(int categories, int states, int stride) {
    values = new double[categories][states * stride];

    this.stride = stride;
  }

  /** A leaf's, which are the same in every category. */
  Partial(int categories, double[] tip, int stride) {
    values = new double[categories][];
    Arrays.fill(values, tip);

    this.stride = stride;
  }

  /** A pattern's true values are those held, times two to this. */
  int exponent(int pattern) {
    return scaled ? exponents[pattern] : 0;
  }

  boolean isScaled() {
    return scaled;
  }

  /** Guards values just computed from two inputs, which shrank by no more than {@code least}. */
  void guard(Partial first, Partial second, double least) {
    floor = first.floor * second.floor * least;
    scaled = false;
    if (first.scaled || second.scaled) {
      startScaling();
      for (int p = 0; p < stride; p++) {
        exponents[p] = first.exponent(p) + second.exponent(p);
      }
    }
    if (floor < LOOK_BELOW) {
      look();
    }
  }

  private void startScaling() {
    if (exponents.length == 0) {
      exponents = new int[stride];
    }
    Arrays.fill(exponents, 0);
    scaled = true;
  }

  private void look() {
    double[] fastest = values[values.length - 1];
    double least = 1;
    for (int p = 0; p < stride; p++) {
      double sum = sum(fastest, p);
      if (sum < SCALE_BELOW) {
        sum *= scale(p);
      }
      // A pattern that is impossible stays so, and needs no care.
      least = sum < least && sum > 0 ? sum : least;
    }
    floor = least;
  }

  /** Returns the factor by which the pattern was scaled. */
  private double scale(int pattern) {
    double total = 0;
    for (double[] category : values) {
      total += sum(category, pattern);
    }
    int exponent = Math.getExponent(total);
    if (total == 0 || exponent >= SCALE_BELOW_EXPONENT) {
      return 1;
    }
    if (!scaled) {
      startScaling();
    }
    exponents[pattern] += exponent;
    double factor = Math.scalb(1.0, -exponent);
    for (double[] category : values) {
      for (int i = pattern; i < category.length; i += stride) {
        category[i] *= factor;
      }
    }
    return factor;
  }

  private double sum(double[] category, int pattern) {
    double sum = 0;
    for (int i = pattern; i < category.length; i += stride) {
      sum += category[i];
    }
    return sum;
  }
}
