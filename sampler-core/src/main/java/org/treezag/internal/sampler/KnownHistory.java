package org.treezag.internal.sampler;

import org.treezag.internal.infinite.EdgeCounts;
import org.treezag.internal.moves.Tally;

/** Under infinite sites the data and the tree fix the counts. */
record KnownHistory(EdgeCounts counts) implements History {
  @Override
  public double intensity() {
    return 1;
  }

  @Override
  public void moveSummedOut(Tally regrafts) {
    // The moves on counts reach every tree.
  }

  @Override
  public void draw() {
    // There is only one history.
  }
}
