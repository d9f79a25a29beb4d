package org.treezag.internal.custom;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.treezag.custom.CustomTarget;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.tuning.Controls;

/** Short runs of a sampler on a probed target, which throw at the first mistake that they find. */
public final class TargetTrial {
  private static final int STARTS = 8;
  private static final int STEPS = 32;

  /** A large target gets fewer steps from each start, and then fewer starts. */
  private static final long CALLS_PER_START = 200_000;

  private TargetTrial() {}

  /** Tries a target, given a source of new instances of it. */
  public static void run(Supplier<? extends CustomTarget<?>> targets, TargetSampler sampler) {
    long calls = 0;
    for (int seed = 1; seed <= STARTS && calls < 2 * STARTS * CALLS_PER_START; seed++) {
      CustomTarget<?> target = targets.get();
      sampler.requireMethodsOf(target);
      calls += runFrom(seed, new ProbedTarget<>(target), targets, sampler);
    }
  }

  private static long runFrom(
      long seed,
      ProbedTarget<?> target,
      Supplier<? extends CustomTarget<?>> targets,
      TargetSampler sampler) {
    Controls controls = freeControls();
    TargetProcess<?> process = new TargetProcess<>(target, sampler, controls, seed);
    process.start();
    for (int step = 1; step <= STEPS && target.calls() < CALLS_PER_START; step++) {
      byte[] before = saved(process);
      StateWriter tuning = new StateWriter();
      controls.save(tuning);
      step(process, sampler);
      if (Integer.bitCount(step) == 1) {
        Controls twinControls = freeControls();
        TargetProcess<?> twin = TargetProcess.of(targets.get(), sampler, twinControls, 0);
        twin.restore(new StateReader(before).getSections());
        twinControls.restore(new StateReader(tuning.toBytes()));
        step(twin, sampler);
        if (!Arrays.equals(saved(process), saved(twin))
            || !Arrays.equals(process.values(), twin.values())) {
          throw process.fault(
              "a restored chain takes another path: save leaves out part of the mode, a field"
                  + " holds state, or the target has random numbers of its own");
        }
      }
    }
    return target.calls();
  }

  private static Controls freeControls() {
    return new Controls(key -> OptionalDouble.empty());
  }

  private static void step(TargetProcess<?> process, TargetSampler sampler) {
    process.beginStep();
    process.runTo(sampler.stepLength());
  }

  private static byte[] saved(TargetProcess<?> process) {
    StateWriter out = new StateWriter();
    process.save(out);
    return out.toBytes();
  }
}
