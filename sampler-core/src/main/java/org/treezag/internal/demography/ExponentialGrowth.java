package org.treezag.internal.demography;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.parameter.Parameter;
import org.treezag.model.Model;

/** N(t) = N(0) exp(-g t), where g may have either sign. */
public final class ExponentialGrowth extends Demography {
  /**
   * The intensity is asked for at every node, many times in a step, so its exponential is
   * tabulated.
   */
  private static final int PER_UNIT = 16;

  private static final int REACH = 32 * PER_UNIT;
  private static final double[] EXP =
      IntStream.rangeClosed(-REACH, REACH)
          .mapToDouble(k -> FastMath.exp((double) k / PER_UNIT))
          .toArray();

  public final Parameter growth;

  ExponentialGrowth(Model model) {
    super(model);
    growth = add(model, "growth-rate", 0);
  }

  @Override
  public double logSize(double time) {
    return logOfSize() - growth.value() * time;
  }

  @Override
  public double intensity(double time) {
    double x = growth.value() * time;
    double k = Math.rint(x * PER_UNIT);
    if (!(Math.abs(k) <= REACH)) {
      return (FastMath.exp(x) - 1) / (growth.value() * size.value());
    }
    // The series of (exp(r) - 1) / r is exact to rounding, and avoids cancellation near 0.
    double r = x - k / PER_UNIT;
    double r2 = r * r;
    double series =
        1
            + r * (1.0 / 2)
            + r2
                * (1.0 / 6
                    + r * (1.0 / 24)
                    + r2 * (1.0 / 120 + r * (1.0 / 720) + r2 * (1.0 / 5040 + r * (1.0 / 40320))));
    return k == 0
        ? time * series / size.value()
        : (EXP[REACH + (int) k] * (1 + r * series) - 1) / (growth.value() * size.value());
  }

  @Override
  public double timeAt(double intensity) {
    double x = growth.value() * size.value() * intensity;
    if (x <= -1) {
      return Double.POSITIVE_INFINITY;
    }
    return x == 0 ? size.value() * intensity : FastMath.log1p(x) / growth.value();
  }

  @Override
  public double stretch(double factor) {
    if (!growth.isSampled()) {
      return 0;
    }
    growth.set(growth.value() / factor);
    return -FastMath.log(factor);
  }
}
