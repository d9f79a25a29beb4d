package org.treezag.internal.sampler;

import org.treezag.internal.flow.TreeZigZag;
import org.treezag.internal.moves.Move;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * A kernel whose step is a stretch of the zig-zag with theta held still, and moves before, halfway
 * and after.
 */
final class FlowKernel implements Kernel {
  private static final double STEP = ZigZagKernel.STEP;

  private final Move opening;
  private final Move halfway;
  private final Move closing;
  private final TreeZigZag process;
  private double reached;

  FlowKernel(Move opening, TreeZigZag process, Move halfway, Move closing) {
    this.opening = opening;
    this.process = process;
    this.halfway = halfway;
    this.closing = closing;
  }

  @Override
  public void beginStep() {
    opening.make();
    process.start(STEP, 0);
    reached = 0;
  }

  @Override
  public void runTo(double time) {
    if (reached <= STEP / 2 && time > STEP / 2) {
      process.runTo(STEP / 2);
      halfway.make();
      process.resume();
    }
    process.runTo(time);
    reached = time;
    if (time >= STEP) {
      closing.make();
    }
  }

  @Override
  public long flips() {
    return process.events();
  }

  @Override
  public void save(StateWriter out) {
    process.save(out);
  }

  @Override
  public void restore(StateReader in) {
    process.restore(in);
  }
}
