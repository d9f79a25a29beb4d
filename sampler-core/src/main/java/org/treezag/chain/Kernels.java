package org.treezag.chain;

import java.util.OptionalDouble;
import org.treezag.data.Alignment;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.sampler.Control;
import org.treezag.internal.sampler.Controls;
import org.treezag.internal.sampler.GibbsZigZagKernel;
import org.treezag.internal.sampler.Kernel;
import org.treezag.internal.sampler.MetropolisKernel;
import org.treezag.internal.sampler.StartingTheta;
import org.treezag.internal.sampler.Target;
import org.treezag.internal.sampler.ZigZagKernel;

/** The one place that knows which kernel each sampler runs. */
final class Kernels {
  private Kernels() {}

  static Kernel create(
      Sampler sampler, Alignment data, Target target, Controls controls, StepPaths paths) {
    return switch (sampler) {
      case ZIGZAG, HYBRID ->
          new ZigZagKernel(target.position(), target.newPulls(), controls, paths);
      case METROPOLIS -> new MetropolisKernel(target.position(), controls, paths);
      case GIBBS_ZIGZAG ->
          new GibbsZigZagKernel(target, controls, paths, StartingTheta.guess(data));
    };
  }

  static double stepLength(Sampler sampler) {
    return switch (sampler) {
      case ZIGZAG, HYBRID -> ZigZagKernel.STEP;
      case METROPOLIS -> 1;
      case GIBBS_ZIGZAG -> GibbsZigZagKernel.STEP;
    };
  }

  /** About the shortest length over which a sampler forgets anything. */
  static double shortestBatch(Sampler sampler) {
    return sampler == Sampler.METROPOLIS ? 64 : 2;
  }

  /** The given tuning values, and first guesses from the data for the rest. */
  static Controls controls(ChainSettings settings, Alignment data) {
    double sd = StartingTheta.guess(data) * Math.sqrt(1.0 / (data.segregatingSites() + 1) + 0.02);
    boolean jumps = settings.sampler() == Sampler.HYBRID;
    return new Controls(
        new Control(settings.given(Tuning.THETA_SPEED), ZigZagKernel.SPEED_PER_SD * sd),
        new Control(settings.given(Tuning.THETA_SD), 2.5 * sd),
        new Control(settings.given(Tuning.TIMES_SD), 0.5),
        new Control(jumps ? settings.given(Tuning.METROPOLIS_RATE) : OptionalDouble.of(0), 10));
  }
}
