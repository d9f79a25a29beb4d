package org.treezag.internal.custom;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;

/** The zig-zag sampler and its hybrid, which makes Metropolis jumps at Poisson times. */
final class TargetZigZag<M> implements TargetKernel {
  /** At tuned speeds, a coordinate moves by about one sd from one measurement to the next. */
  private static final int MEASUREMENTS_PER_STEP = 2;

  /** Tuning looks back over stages that double in length. */
  private static final int FIRST_STAGE = 4;

  /** A jump costs a few events, so that jumps and motion then take like shares of the time. */
  private static final double JUMPS_PER_EVENT = 0.25;

  private static final double FEWEST_JUMPS = 2;

  private final TargetPoint<M> point;
  private final double stepLength;
  private final Consumer<double[]> measurement;
  private final Velocity velocity;
  private final TargetFlow<M> flow;
  private final TargetWalk<M> walk;
  private final Control jumpRate;

  private long steps;
  private long eventsBeforeStage;
  private double now;
  private double nextJump;
  private int measured;

  TargetZigZag(
      TargetPoint<M> point,
      boolean jumps,
      double stepLength,
      Controls controls,
      Consumer<double[]> measurement) {
    this.point = point;
    this.stepLength = stepLength;
    this.measurement = measurement;
    velocity = new Velocity(point, controls);
    flow = new TargetFlow<>(point, velocity);
    walk = new TargetWalk<>(point, controls);
    jumpRate =
        jumps
            ? controls.control("metropolis-rate", FEWEST_JUMPS)
            : new Control(OptionalDouble.of(0), 0);
  }

  @Override
  public void start() {
    velocity.start();
    flow.plan();
  }

  @Override
  public void beginStep() {
    velocity.beginStep();
    measured = 0;
    nextJump = waitForJump();
  }

  private double waitForJump() {
    double rate = jumpRate.value();
    return rate > 0 ? point.random.exponential() / rate : Double.POSITIVE_INFINITY;
  }

  @Override
  public void runTo(double time) {
    while (measured < MEASUREMENTS_PER_STEP) {
      double due = stepLength * (measured + 1) / MEASUREMENTS_PER_STEP;
      moveTo(Math.min(time, due));
      if (time < due) {
        return;
      }
      double[] x = coordinates();
      velocity.observe(x);
      measurement.accept(x);
      if (++measured == MEASUREMENTS_PER_STEP) {
        endStep();
      }
    }
  }

  private void moveTo(double time) {
    for (; nextJump < time; nextJump += waitForJump()) {
      flow.runTo(nextJump);
      flow.stopAt(nextJump);
      walk.refresh();
      walk.step(point.random.below(point.x.length));
      walk.propose();
      flow.plan();
    }
    flow.runTo(time);
    now = time;
  }

  private void endStep() {
    if (++steps >= FIRST_STAGE && Long.bitCount(steps) == 1) {
      double stage = stepLength * (steps == FIRST_STAGE ? steps : steps / 2.0);
      jumpRate.offer(
          Math.max(FEWEST_JUMPS, JUMPS_PER_EVENT * (flips() - eventsBeforeStage) / stage));
      eventsBeforeStage = flips();
      flow.stopAt(stepLength);
      velocity.tune();
      flow.plan();
    }
    flow.endStep(stepLength);
    now = 0;
  }

  @Override
  public double[] coordinates() {
    return flow.lookAt(now);
  }

  @Override
  public long flips() {
    return flow.events();
  }

  @Override
  public void save(StateWriter out) {
    out.putLong(steps);
    out.putLong(eventsBeforeStage);
    velocity.save(out);
    flow.save(out);
  }

  @Override
  public void restore(StateReader in) {
    steps = in.getLong();
    eventsBeforeStage = in.getLong();
    velocity.restore(in);
    flow.restore(in);
  }
}
