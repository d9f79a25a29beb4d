package org.treezag.chain;

import org.treezag.internal.record.StepPaths;
import org.treezag.internal.sampler.CoalescentProcess;
import org.treezag.internal.sampler.GibbsZigZag;
import org.treezag.internal.sampler.Kernel;
import org.treezag.internal.sampler.Metropolis;
import org.treezag.internal.sampler.SparseTarget;
import org.treezag.internal.sampler.SummedTarget;
import org.treezag.internal.sampler.Target;
import org.treezag.internal.sampler.ZigZagKernel;
import org.treezag.internal.tuning.Controls;

/** The one place that knows which kernel each sampler runs. */
final class Kernels {
  private Kernels() {}

  static CoalescentProcess process(
      Posterior posterior, Sampler sampler, Controls controls, long seed) {
    posterior.requireSamplableBy(sampler);
    StepPaths paths = new StepPaths();
    if (sampler == Sampler.GIBBS_ZIGZAG && posterior.isSparse()) {
      Target target =
          SparseTarget.start(posterior.data(), posterior.model(), posterior.prior(), seed);
      return new CoalescentProcess(
          target, GibbsZigZag.kernel(target, controls, paths), paths, revision(sampler));
    }
    SummedTarget target =
        SummedTarget.start(posterior.data(), posterior.model(), posterior.prior(), seed);
    Kernel kernel =
        switch (sampler) {
          case ZIGZAG, HYBRID ->
              new ZigZagKernel(target, sampler == Sampler.HYBRID, controls, paths);
          case METROPOLIS -> Metropolis.kernel(target, controls, paths);
          case GIBBS_ZIGZAG -> GibbsZigZag.kernel(target, controls, paths);
        };
    return new CoalescentProcess(target, kernel, paths, revision(sampler));
  }

  /** Raise a sampler's revision with any change that gives a seed another path on trees. */
  static int revision(Sampler sampler) {
    return switch (sampler) {
      case ZIGZAG, HYBRID, METROPOLIS -> 1;
      case GIBBS_ZIGZAG -> 3;
    };
  }

  static double stepLength(Sampler sampler) {
    return sampler == Sampler.METROPOLIS ? 1 : ZigZagKernel.STEP;
  }

  /** About the shortest length over which a sampler forgets anything. */
  static double shortestBatch(Sampler sampler) {
    return sampler == Sampler.METROPOLIS ? 64 : 2;
  }
}
