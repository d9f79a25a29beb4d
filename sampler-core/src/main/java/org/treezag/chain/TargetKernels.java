package org.treezag.chain;

import java.util.Objects;
import org.treezag.custom.CustomTarget;
import org.treezag.data.BadInputException;
import org.treezag.internal.custom.TargetProcess;
import org.treezag.internal.custom.TargetSampler;

/** What each sampler means for a user's target. */
final class TargetKernels {
  private TargetKernels() {}

  static TargetSampler sampler(ChainSettings settings) {
    Sampler sampler = settings.sampler();
    if (sampler == Sampler.GIBBS_ZIGZAG) {
      throw new BadInputException(
          "gibbs-zigzag samples only genealogies; a target takes zigzag, hybrid or metropolis");
    }
    for (Tuning tuning : sampler.tunings()) {
      if (tuning != Tuning.METROPOLIS_RATE && settings.given(tuning).isPresent()) {
        throw new BadInputException(
            "a target has no " + tuning.key() + "; its speeds and steps tune themselves");
      }
    }
    return new TargetSampler(
        sampler.key(),
        sampler != Sampler.METROPOLIS,
        sampler != Sampler.ZIGZAG,
        Kernels.stepLength(sampler));
  }

  static int fingerprint(CustomTarget<?> target, TargetProcess<?> process, ChainSettings settings) {
    return Objects.hash(
        target.getClass().getName(),
        process.dimension(),
        process.statistics(),
        settings.toString());
  }
}
