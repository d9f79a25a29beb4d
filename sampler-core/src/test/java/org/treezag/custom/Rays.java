package org.treezag.custom;

import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Three half-lines that meet at 0, of which ray m has the density exp(-((m + 1) x / width)^2 / 2).
 * A second coordinate is Laplace about {@code centre}. Starts ignore the width.
 */
class Rays implements ZigZagTarget<Integer>, MetropolisTarget<Integer> {
  private final double width;
  private final double centre;

  /** Left by timeToBoundary for cross, as a target may. */
  private boolean wallAhead;

  Rays(double width, double centre) {
    this.width = width;
    this.centre = centre;
  }

  private double precision(int ray) {
    return (ray + 1) * (ray + 1) / (width * width);
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public Integer start(double[] x, Randomness random) {
    x[0] = random.exponential();
    x[1] = centre + random.normal();
    return random.below(3);
  }

  @Override
  public List<String> statistics() {
    return List.of("on_first_ray", "distance", "offset");
  }

  @Override
  public void measure(Integer ray, double[] x, double[] values) {
    values[0] = ray == 0 ? 1 : 0;
    values[1] = x[0] / width;
    values[2] = Math.abs(x[1] - centre);
  }

  @Override
  public String save(Integer ray) {
    return ray.toString();
  }

  @Override
  public Integer restore(String saved) {
    return Integer.valueOf(saved);
  }

  @Override
  public double logDensity(Integer ray, double[] x) {
    return x[0] < 0
        ? Double.NEGATIVE_INFINITY
        : -precision(ray) * x[0] * x[0] / 2 - Math.abs(x[1] - centre);
  }

  /** Proposes the first ray twice as often as each other. */
  @Override
  public Proposal<Integer> propose(Integer ray, double[] x, Randomness random) {
    int next = random.below(4) % 3;
    return new Proposal<>(next, StrictMath.log(2) * ((ray == 0 ? 1 : 0) - (next == 0 ? 1 : 0)));
  }

  @Override
  public double gradient(Integer ray, double[] x, int i) {
    return i == 0 ? -precision(ray) * x[0] : Math.signum(centre - x[1]);
  }

  @Override
  public double horizon(Integer ray, double[] x, double[] v) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double rateBound(Integer ray, double[] x, double[] v, int i, double duration) {
    return i == 0 ? precision(ray) * v[0] * (x[0] + v[0] * duration) : Math.abs(v[1]);
  }

  @Override
  public double timeToBoundary(Integer ray, double[] x, double[] v) {
    wallAhead = v[0] < 0;
    return wallAhead ? -x[0] / v[0] : Double.POSITIVE_INFINITY;
  }

  @Override
  public Integer cross(Integer ray, double[] x, double[] v, DoubleSupplier uniform) {
    if (!wallAhead) {
      throw new IllegalStateException("cross came before timeToBoundary");
    }
    x[0] = 0;
    v[0] = -v[0];
    return (ray + (uniform.getAsDouble() < 0.5 ? 1 : 2)) % 3;
  }
}
