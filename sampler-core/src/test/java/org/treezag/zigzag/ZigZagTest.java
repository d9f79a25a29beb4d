package org.treezag.zigzag;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.treezag.internal.record.BatchSeries;
import org.treezag.testing.MonteCarlo;

class ZigZagTest {
  /** Three half-lines that meet at 0. Ray m has density exp(-(m + 1)^2 x^2 / 2). */
  private static class Rays implements HybridTarget<Integer> {
    @Override
    public double gradient(Integer ray, double[] x, int i) {
      return -(ray + 1) * (ray + 1) * x[0];
    }

    @Override
    public double horizon(Integer ray, double[] x, double[] v) {
      return 1;
    }

    @Override
    public double rateBound(Integer ray, double[] x, double[] v, int i, double duration) {
      return (ray + 1) * (ray + 1) * v[0] * (x[0] + v[0] * duration);
    }

    @Override
    public double timeToBoundary(Integer ray, double[] x, double[] v) {
      return v[0] < 0 ? -x[0] / v[0] : Double.POSITIVE_INFINITY;
    }

    @Override
    public Integer cross(Integer ray, double[] x, double[] v, DoubleSupplier uniform) {
      x[0] = 0;
      v[0] = -v[0];
      return (ray + (uniform.getAsDouble() < 0.5 ? 1 : 2)) % 3;
    }
  }

  @Test
  void samplesATargetWithAKnownAnswer() {
    ZigZag<Integer> process = new ZigZag<>(new Rays(), 0, new double[] {1}, new double[] {1}, 1);
    BatchSeries onFirstRay = MonteCarlo.series();
    BatchSeries distance = MonteCarlo.series();
    for (int stretch = 0; stretch < 20_000; stretch++) {
      double[] sums = new double[2];
      process.advance(
          10,
          (ray, x, v, duration) -> {
            sums[0] += ray == 0 ? duration : 0;
            sums[1] += duration * (x[0] + v[0] * duration / 2);
          });
      onFirstRay.add(sums[0] / 10, 0);
      distance.add(sums[1] / 10, 0);
    }
    double mean = Math.sqrt(2 / Math.PI) * (1 + 1 / 4.0 + 1 / 9.0) * 6 / 11;
    MonteCarlo.assertNear("share of ray 0", MonteCarlo.estimate(onFirstRay), 6 / 11.0, 0);
    MonteCarlo.assertNear("distance", MonteCarlo.estimate(distance), mean, 0);
  }

  @Test
  void aViolatedBoundIsAnError() {
    Rays careless =
        new Rays() {
          @Override
          public double rateBound(Integer ray, double[] x, double[] v, int i, double duration) {
            return super.rateBound(ray, x, v, i, duration / 2);
          }
        };
    ZigZag<Integer> process = new ZigZag<>(careless, 0, new double[] {1}, new double[] {1}, 1);
    Exception error =
        assertThrows(
            IllegalStateException.class, () -> process.advance(1000, (ray, x, v, time) -> {}));
    assertTrue(error.getMessage().contains("thinning bound violated"));
  }
}
