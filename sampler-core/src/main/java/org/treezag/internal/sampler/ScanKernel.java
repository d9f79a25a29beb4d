package org.treezag.internal.sampler;

import java.util.List;
import org.treezag.internal.moves.Move;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.StepPaths;

/**
 * A kernel whose step is one scan through a list of moves. The position holds still between scans.
 */
final class ScanKernel implements Kernel {
  private final Position position;
  private final Move scan;
  private final StepPaths paths;

  ScanKernel(Position position, List<Move> moves, StepPaths paths) {
    this.position = position;
    this.paths = paths;
    scan = new Moves(position, moves);
  }

  @Override
  public void beginStep() {
    scan.make();
    paths.start(
        position.model.theta(), position.tree.height(position.tree.root()), position.tree.length());
  }

  @Override
  public void runTo(double time) {}

  @Override
  public long flips() {
    return 0;
  }

  @Override
  public void save(StateWriter out) {
    // The position and the controls are the whole state.
  }

  @Override
  public void restore(StateReader in) {}
}
