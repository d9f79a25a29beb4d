package org.treezag.internal.sampler;

import java.util.List;
import org.treezag.internal.moves.Move;
import org.treezag.internal.moves.ThetaWalk;
import org.treezag.internal.moves.TimesUpdate;
import org.treezag.internal.moves.UniformRegraft;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.tuning.Controls;

/** The moves of the paper's Metropolis sampler. */
public final class Metropolis {
  private Metropolis() {}

  /** A step is one scan: theta, the times, and a regraft. */
  public static Kernel kernel(SummedTarget target, Controls controls, StepPaths paths) {
    Position position = target.position();
    List<Move> moves =
        List.of(
            new ThetaWalk(position, controls, StartingState.thetaSpread(target.data())),
            new TimesUpdate(position, controls),
            new UniformRegraft(position, controls));
    return new ScanKernel(position, moves, paths);
  }
}
