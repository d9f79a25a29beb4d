package org.treezag.internal.custom;

import java.util.Arrays;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;

/**
 * The zig-zag's velocity, whose speeds follow the posterior's sds until the controls are frozen.
 */
final class Velocity {
  /** As on trees, a coordinate should cross its posterior in unit time. */
  private static final double SPEED_PER_SD = 5;

  /** A tuned coordinate flips about once in a step. This many would make the step seem to hang. */
  private static final int TOO_MANY_FLIPS = 4096;

  private static final double BRAKE = 16;

  final double[] v;

  private final TargetPoint<?> point;
  private final Control[] speeds;
  private final Spreads visited;
  private final int[] flipsInStep;

  Velocity(TargetPoint<?> point, Controls controls) {
    this.point = point;
    v = new double[point.x.length];
    speeds = new Control[v.length];
    Arrays.setAll(speeds, i -> controls.control("speed " + i, SPEED_PER_SD));
    visited = new Spreads(v.length);
    flipsInStep = new int[v.length];
  }

  void start() {
    Arrays.setAll(v, i -> (point.random.coin() ? 1 : -1) * speeds[i].value() * point.units[i]);
  }

  void beginStep() {
    Arrays.fill(flipsInStep, 0);
  }

  void flip(int i) {
    v[i] = -v[i];
    if (++flipsInStep[i] % TOO_MANY_FLIPS == 0) {
      offer(i, speeds[i].value() / BRAKE);
    }
  }

  void observe(double[] x) {
    visited.add(x);
  }

  /** Sets the speeds from the points observed since it was last called. */
  void tune() {
    for (int i = 0; i < v.length; i++) {
      double sd = Math.sqrt(visited.variance(i));
      // A coordinate too slow to change its last digit shows no spread.
      offer(i, sd > 0 ? SPEED_PER_SD * sd / point.units[i] : BRAKE * speeds[i].value());
    }
    visited.clear();
  }

  /** A frozen speed leaves v alone, since a boundary may have exchanged its entries. */
  private void offer(int i, double speed) {
    double before = speeds[i].value();
    speeds[i].offer(speed);
    if (speeds[i].value() != before) {
      v[i] = Math.copySign(speeds[i].value() * point.units[i], v[i]);
    }
  }

  void save(StateWriter out) {
    out.putDoubles(v);
    visited.save(out);
  }

  void restore(StateReader in) {
    in.fill(v);
    visited.restore(in);
  }
}
