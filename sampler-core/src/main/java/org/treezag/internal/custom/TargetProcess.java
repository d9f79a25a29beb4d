package org.treezag.internal.custom;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.treezag.custom.CustomTarget;
import org.treezag.data.BadInputException;
import org.treezag.internal.numeric.Sections;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.record.NamedProcess;
import org.treezag.internal.tuning.Controls;

/** A kernel on a user's target, with the target's statistics. It must be started or restored. */
public final class TargetProcess<M> implements NamedProcess {
  /** Raise it with any change in this package that gives a seed another path. */
  private static final int REVISION = 1;

  /** A user's methods may be slow, so a pause is asked for every few steps at the least. */
  private static final int LEAST_WORK = 32;

  private final GuardedTarget<M> target;
  private final TargetPoint<M> point;
  private final TargetKernel kernel;
  private final double[] measured;
  private final Spreads inStep;

  TargetProcess(GuardedTarget<M> target, TargetSampler sampler, Controls controls, long seed) {
    if (sampler.flows() && target.dimension == 0) {
      throw new BadInputException(sampler.name() + " needs a dimension of at least 1");
    }
    this.target = target;
    point = new TargetPoint<>(target, seed);
    measured = new double[target.statistics.size()];
    inStep = new Spreads(measured.length);
    Consumer<double[]> measurement =
        x -> {
          target.measure(point.mode(), x, measured);
          inStep.add(measured);
        };
    kernel =
        sampler.flows()
            ? new TargetZigZag<>(
                point, sampler.jumps(), sampler.stepLength(), controls, measurement)
            : new TargetScans(point, controls, measurement);
  }

  public static <M> TargetProcess<M> of(
      CustomTarget<M> target, TargetSampler sampler, Controls controls, long seed) {
    sampler.requireMethodsOf(target);
    return new TargetProcess<>(new GuardedTarget<>(target), sampler, controls, seed);
  }

  /** Goes to a random start. */
  public void start() {
    point.start();
    kernel.start();
  }

  public int dimension() {
    return target.dimension;
  }

  TargetFault fault(String what) {
    return target.fault(what, point.mode(), kernel.coordinates());
  }

  @Override
  public List<String> statistics() {
    return target.statistics;
  }

  @Override
  public int revision() {
    return REVISION;
  }

  @Override
  public int workPerStep() {
    return LEAST_WORK + 8 * target.dimension;
  }

  @Override
  public void beginStep() {
    inStep.clear();
    kernel.beginStep();
  }

  @Override
  public void runTo(double time) {
    kernel.runTo(time);
  }

  /** A target's faults cannot wait for the end of a step, and are thrown as they happen. */
  @Override
  public Optional<String> failure() {
    return Optional.empty();
  }

  @Override
  public void addStep(double length, BatchSeries[] series) {
    for (int i = 0; i < series.length; i++) {
      series[i].add(inStep.mean(i), inStep.variance(i));
    }
  }

  @Override
  public double[] values() {
    double[] values = new double[measured.length];
    target.measure(point.mode(), kernel.coordinates(), values);
    return values;
  }

  @Override
  public double logPosterior() {
    return target.hasDensity() ? target.logDensity(point.mode(), kernel.coordinates()) : Double.NaN;
  }

  @Override
  public long flips() {
    return kernel.flips();
  }

  @Override
  public void save(StateWriter out) {
    out.putSection("point", point::save);
    out.putSection("kernel", kernel::save);
  }

  @Override
  public void restore(Sections saved) {
    point.restore(saved.get("point"));
    kernel.restore(saved.get("kernel"));
  }
}
