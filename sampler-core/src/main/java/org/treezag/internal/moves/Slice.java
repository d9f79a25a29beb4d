package org.treezag.internal.moves;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.parameter.Parameter;

/** Neal's slice sampler, with stepping out and shrinkage. It needs no tuning. */
final class Slice {
  private static final int MOST_STEPS = 64;

  private Slice() {}

  /** A shift from 0 along a line, under a density that is left evaluated at the result. */
  static double shift(DoubleUnaryOperator logDensity, double width, RandomStream random) {
    double level = logDensity.applyAsDouble(0) - random.exponential();
    if (Double.isNaN(level)) {
      throw new IllegalStateException("the density at the chain's state is not a number");
    }
    double left = -width * random.uniform();
    double right = left + width;
    int leftSteps = random.below(MOST_STEPS);
    for (int i = 0; i < leftSteps && logDensity.applyAsDouble(left) > level; i++) {
      left -= width;
    }
    for (int i = leftSteps + 1; i < MOST_STEPS && logDensity.applyAsDouble(right) > level; i++) {
      right += width;
    }
    while (true) {
      double shift = left + random.uniform() * (right - left);
      if (logDensity.applyAsDouble(shift) >= level) {
        return shift;
      }
      left = shift < 0 ? shift : left;
      right = shift < 0 ? right : shift;
    }
  }

  /**
   * Moves the logarithm of a positive parameter, if it is sampled, under its prior and a
   * likelihood.
   */
  static void draw(
      Parameter parameter, DoubleSupplier logLikelihood, double width, RandomStream random) {
    if (!parameter.isSampled()) {
      return;
    }
    double start = parameter.value();
    shift(
        x -> {
          parameter.set(start * FastMath.exp(x));
          double prior = parameter.logPrior();
          boolean inside = parameter.value() > 0 && prior > Double.NEGATIVE_INFINITY;
          return inside ? prior + x + logLikelihood.getAsDouble() : Double.NEGATIVE_INFINITY;
        },
        width,
        random);
  }
}
