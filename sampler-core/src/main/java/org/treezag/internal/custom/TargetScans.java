package org.treezag.internal.custom;

import java.util.function.Consumer;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.tuning.Controls;

/** The Metropolis sampler. A step is one scan: for each coordinate, a step in it and a proposal. */
final class TargetScans implements TargetKernel {
  private final double[] x;
  private final TargetWalk<?> walk;
  private final Consumer<double[]> measurement;

  TargetScans(TargetPoint<?> point, Controls controls, Consumer<double[]> measurement) {
    this.measurement = measurement;
    x = point.x;
    walk = new TargetWalk<>(point, controls);
  }

  @Override
  public void start() {
    walk.refresh();
  }

  @Override
  public void beginStep() {
    for (int i = 0; i < x.length; i++) {
      walk.step(i);
      walk.propose();
    }
    if (x.length == 0) {
      walk.propose();
    }
    measurement.accept(x);
  }

  /** The state is constant within a scan. */
  @Override
  public void runTo(double time) {}

  @Override
  public double[] coordinates() {
    return x;
  }

  @Override
  public long flips() {
    return 0;
  }

  /** The point and the controls are all of the state. */
  @Override
  public void save(StateWriter out) {}

  @Override
  public void restore(StateReader in) {
    walk.refresh();
  }
}
