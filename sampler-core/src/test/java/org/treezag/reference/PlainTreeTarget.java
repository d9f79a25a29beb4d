package org.treezag.reference;

import java.util.function.DoubleSupplier;
import org.treezag.internal.prior.Prior;
import org.treezag.zigzag.HybridTarget;

/**
 * The paper's tree posterior against the generic API, with its localisation, and no thought for
 * speed. Coordinates are the holding times, then theta.
 */
public abstract class PlainTreeTarget implements HybridTarget<Topology> {
  private static final double C = 4;
  private static final double LONGEST_HORIZON = 0.5;

  final int n;
  final int theta;
  private final Prior.Sloped prior;

  PlainTreeTarget(int n, Prior.Sloped prior) {
    this.n = n;
    this.prior = prior;
    theta = n - 1;
  }

  /** Whether the likelihood vanishes where coordinate i does. */
  abstract boolean vanishesAtZero(Topology tree, int i);

  /**
   * The greatest or least derivative of the log-likelihood in coordinate i, over a stretch of
   * motion. With no duration it is the exact value.
   */
  abstract double likelihoodSlope(
      Topology tree, double[] x, double[] v, int i, double duration, boolean greatest);

  /** A value at whichever end of a stretch makes it greatest, or least. */
  static double extreme(double value, double speed, double duration, boolean greatest) {
    return Math.max(0, value + (greatest ? Math.max(speed, 0) : Math.min(speed, 0)) * duration);
  }

  @Override
  public double gradient(Topology tree, double[] x, int i) {
    double fromPrior = i == theta ? prior.slope(x[theta]) : -(n - i) * (n - i - 1) / 2.0;
    return fromPrior + likelihoodSlope(tree, x, new double[n], i, 0, true);
  }

  @Override
  public double rateBound(Topology tree, double[] x, double[] v, int i, double duration) {
    boolean falling = v[i] < 0;
    double fromPrior = -(n - i) * (n - i - 1) / 2.0;
    if (i == theta) {
      double low = extreme(x[i], v[i], duration, false);
      double high = extreme(x[i], v[i], duration, true);
      fromPrior = falling ? prior.greatestSlope(low, high) : prior.leastSlope(low, high);
    }
    return -v[i] * (fromPrior + likelihoodSlope(tree, x, v, i, duration, falling));
  }

  @Override
  public double horizon(Topology tree, double[] x, double[] v) {
    double horizon = LONGEST_HORIZON;
    for (int i = 0; i < n; i++) {
      if (v[i] < 0 && (vanishesAtZero(tree, i) || (i == theta && prior.powerAtZero() > 0))) {
        horizon = Math.min(horizon, -x[i] / ((1 + C) * v[i]));
      }
    }
    return horizon;
  }

  @Override
  public double timeToBoundary(Topology tree, double[] x, double[] v) {
    return timeToEnd(x, v, nearest(x, v));
  }

  @Override
  public Topology cross(Topology tree, double[] x, double[] v, DoubleSupplier uniform) {
    int i = nearest(x, v);
    x[i] = end(v, i);
    v[i] = -v[i];
    return i == 0 || i == theta ? tree : tree.across(i, uniform.getAsDouble() < 0.5);
  }

  private int nearest(double[] x, double[] v) {
    int nearest = 0;
    for (int i = 1; i < n; i++) {
      nearest = timeToEnd(x, v, i) < timeToEnd(x, v, nearest) ? i : nearest;
    }
    return nearest;
  }

  private double timeToEnd(double[] x, double[] v, int i) {
    return Math.max(0, (end(v, i) - x[i]) / v[i]);
  }

  private double end(double[] v, int i) {
    if (i == theta) {
      return v[i] < 0 ? prior.lowest() : prior.highest();
    }
    return v[i] < 0 ? 0 : Double.POSITIVE_INFINITY;
  }
}
