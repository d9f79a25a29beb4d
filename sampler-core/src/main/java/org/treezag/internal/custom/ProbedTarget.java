package org.treezag.internal.custom;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.treezag.custom.CustomTarget;
import org.treezag.custom.Proposal;
import org.treezag.custom.Randomness;
import org.treezag.internal.numeric.RandomStream;

/** Checks a target's methods against each other, at a sample of the calls that a sampler makes. */
final class ProbedTarget<M> extends GuardedTarget<M> {
  /** Shares of a window. Its ends may lie on a boundary, where rounding decides the side. */
  private static final double[] ALONG = {0.001, 0.25, 0.5, 0.75, 0.999};

  private static final double SHORTEST_PROBED = 1e-6;

  /** Steps for finite differences, in units of the coordinate's speed. One must agree. */
  private static final double[] NUDGES = {1e-6, 1e-4};

  private static final double SLOPE_TOLERANCE = 1e-4;
  private static final double DENSITY_ROUNDING = 1e-14;
  private static final int ALWAYS_PROBED = 100;

  private final RandomStream chooser = new RandomStream(0);
  private long calls;
  private double toBoundary;
  private int windowsSinceCrossing = 2;

  ProbedTarget(CustomTarget<M> target) {
    super(target);
  }

  /** A measure of the work done so far. */
  long calls() {
    return calls;
  }

  /** Probes thin out, so that their number grows only as the log of the number of calls. */
  private boolean isProbed() {
    return chooser.uniform() * ++calls < ALWAYS_PROBED + 4.0 * dimension;
  }

  /** Runs a method that should only read the point. */
  private double reading(String method, M mode, double[] x, DoubleSupplier call) {
    String saved = save(mode);
    double[] before = x.clone();
    double result = call.getAsDouble();
    if (!Arrays.equals(before, x) || !saved.equals(save(mode))) {
      throw fault(method + " changed the mode or x, which it may only read", mode, before);
    }
    return result;
  }

  @Override
  void measure(M mode, double[] x, double[] values) {
    reading(
        "measure",
        mode,
        x,
        () -> {
          super.measure(mode, x, values);
          return 0;
        });
    String saved = save(mode);
    M copy = restore(saved);
    double[] again = new double[values.length];
    super.measure(copy, x, again);
    if (!saved.equals(save(copy))
        || !Arrays.equals(values, again)
        || (hasDensity() && super.logDensity(mode, x) != super.logDensity(copy, x))) {
      throw fault(
          "restore does not undo save: the restored mode has another text, density or statistic",
          mode,
          x);
    }
  }

  @Override
  double logDensity(M mode, double[] x) {
    return isProbed()
        ? reading("logDensity", mode, x, () -> super.logDensity(mode, x))
        : super.logDensity(mode, x);
  }

  @Override
  Proposal<M> propose(M mode, double[] x, double[] proposed, Randomness random) {
    if (!isProbed()) {
      return super.propose(mode, x, proposed, random);
    }
    String saved = save(mode);
    Proposal<M> proposal = super.propose(mode, x, proposed, random);
    if (!saved.equals(save(mode))) {
      throw fault(
          "propose changed the mode that it was given, which a refusal must keep; change a copy",
          restore(saved),
          x);
    }
    return proposal;
  }

  @Override
  double timeToBoundary(M mode, double[] x, double[] v) {
    windowsSinceCrossing++;
    toBoundary = super.timeToBoundary(mode, x, v);
    return toBoundary;
  }

  @Override
  M cross(M mode, double[] x, double[] v, DoubleSupplier uniform) {
    windowsSinceCrossing = 0;
    if (!isProbed()) {
      return super.cross(mode, x, v, uniform);
    }
    double[] before = v.clone();
    M next = super.cross(mode, x, v, uniform);
    if (!Arrays.equals(speeds(before), speeds(v))) {
      throw fault(
          "cross changed a speed; it may only reverse or exchange velocities", next, x, before);
    }
    return next;
  }

  private static double[] speeds(double[] v) {
    return Arrays.stream(v).map(Math::abs).sorted().toArray();
  }

  @Override
  double rateBounds(M mode, double[] x, double[] v, double duration, double[] bounds) {
    for (int i = 0; i < bounds.length; i++) {
      if (isProbed() && duration >= SHORTEST_PROBED) {
        probeBound(mode, x, v, i, duration);
      }
    }
    return super.rateBounds(mode, x, v, duration, bounds);
  }

  /** A wrong region spoils the gradient and a wrong gradient the bound, so that is the order. */
  private void probeBound(M mode, double[] x, double[] v, int i, double duration) {
    double bound = reading("rateBound", mode, x, () -> rateBound(mode, x, v, i, duration));
    if (hasDensity()) {
      requireInside(mode, x, v, duration);
      requireSlope(mode, ahead(x, v, duration / 2), i, Math.abs(v[i]));
    }
    for (double share : ALONG) {
      double[] y = ahead(x, v, share * duration);
      double rate = -v[i] * reading("gradient", mode, y, () -> gradient(mode, y, i));
      if (exceeds(rate, bound)) {
        throw fault(boundBroken(i, duration, bound, share * duration, rate), mode, x, v);
      }
    }
  }

  private static double[] ahead(double[] x, double[] v, double time) {
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> x[i] + time * v[i]);
    return y;
  }

  /** A point that would be inside but for the rounding of its coordinates is let pass. */
  private void requireInside(M mode, double[] x, double[] v, double duration) {
    for (int i = 0; i < x.length; i++) {
      if (Math.abs(v[i]) * duration * ALONG[0] < 4 * Math.ulp(x[i])) {
        return;
      }
    }
    for (double share : ALONG) {
      if (super.logDensity(mode, ahead(x, v, share * duration)) == Double.NEGATIVE_INFINITY) {
        String cause =
            share == ALONG[0] && windowsSinceCrossing == 1
                ? "cross did not point into the region of the mode that it returned:"
                : "timeToBoundary returned " + toBoundary + ", but";
        throw fault(cause + " logDensity is minus infinity after " + share * duration, mode, x, v);
      }
    }
  }

  /** The gradient must lie between the slopes on either side, which allows for bends and kinks. */
  private void requireSlope(M mode, double[] y, int i, double speed) {
    double gradient = gradient(mode, y, i);
    double here = super.logDensity(mode, y);
    double slope = Double.NaN;
    for (double nudge : NUDGES) {
      double left = slope(mode, y, i, here, -nudge * speed);
      double right = slope(mode, y, i, here, nudge * speed);
      double slack =
          SLOPE_TOLERANCE * (Math.abs(gradient) + 1 / speed)
              + DENSITY_ROUNDING * (1 + Math.abs(here)) / (nudge * speed);
      if (Math.abs(gradient - (left + right) / 2) <= Math.abs(left - right) / 2 + slack
          && Double.isFinite(left + right)) {
        return;
      }
      slope = (left + right) / 2;
    }
    if (Double.isFinite(slope)) {
      throw fault(
          "gradient in coordinate "
              + i
              + " returned "
              + gradient
              + ", but the slope of logDensity is "
              + slope,
          mode,
          y);
    }
  }

  private double slope(M mode, double[] y, int i, double here, double step) {
    double[] moved = y.clone();
    moved[i] += step;
    return (super.logDensity(mode, moved) - here) / (moved[i] - y[i]);
  }
}
