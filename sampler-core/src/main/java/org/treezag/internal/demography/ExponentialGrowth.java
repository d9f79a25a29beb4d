package org.treezag.internal.demography;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.parameter.Parameter;
import org.treezag.model.Model;

/** N(t) = N(0) exp(-g t), where g may have either sign. */
public final class ExponentialGrowth extends Demography {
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
    // The series avoids cancellation near 0, at a third of the cost of expm1.
    return Math.abs(x) > 1e-3
        ? (FastMath.exp(x) - 1) / (growth.value() * size.value())
        : time * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x / 24))) / size.value();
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
