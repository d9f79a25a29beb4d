package org.treezag.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import org.treezag.data.Alignment;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.parameter.DefaultPriors;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.sampler.CoalescentProcess;
import org.treezag.internal.sampler.GibbsZigZag;
import org.treezag.internal.sampler.SparseTarget;
import org.treezag.internal.sampler.SummedTarget;
import org.treezag.internal.sampler.Target;
import org.treezag.internal.sampler.ZigZagKernel;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/** A Gibbs zig-zag whose state a test can see and set, which a chain does not allow. */
public final class Walker {
  public final Target target;
  public final Position position;
  public final CoalescentProcess process;
  private final Controls controls = Samples.freeControls();

  /** Infinite sites has only the one kind of history. */
  public Walker(Alignment data, Model asked, ThetaPrior prior, boolean sparse, long seed) {
    Model model = DefaultPriors.forData(asked, data);
    target =
        sparse && !model.mutations().isInfiniteSites()
            ? SparseTarget.start(data, model, prior, seed)
            : SummedTarget.start(data, model, prior, seed);
    position = target.position();
    StepPaths paths = new StepPaths();
    process = new CoalescentProcess(target, GibbsZigZag.kernel(target, controls, paths), paths, 0);
  }

  public Walker burnIn(int steps) {
    step(steps);
    controls.freeze();
    return this;
  }

  public void step(int steps) {
    for (int i = 0; i < steps; i++) {
      process.beginStep();
      process.runTo(ZigZagKernel.STEP);
    }
  }

  /** The mean of each statistic over further steps. */
  public Map<String, Estimate> estimates(int steps) {
    Map<String, BatchSeries> series = new LinkedHashMap<>();
    process.statistics().forEach(name -> series.put(name, MonteCarlo.series()));
    BatchSeries[] inOrder = series.values().toArray(BatchSeries[]::new);
    for (int i = 0; i < steps; i++) {
      step(1);
      process.addStep(ZigZagKernel.STEP, inOrder);
    }
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    series.forEach((name, one) -> estimates.put(name, MonteCarlo.estimate(one)));
    return estimates;
  }
}
