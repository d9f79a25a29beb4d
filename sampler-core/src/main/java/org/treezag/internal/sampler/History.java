package org.treezag.internal.sampler;

import org.treezag.internal.infinite.EdgeCounts;
import org.treezag.internal.moves.Tally;

/** The mutations on a chain's tree, given which every model has the infinite sites posterior. */
public interface History {
  /** The mutations on each edge, as of the last {@link #draw}. */
  EdgeCounts counts();

  /** The factor c, by which counts arrive faster than theta / 2. */
  double intensity();

  /** Makes any moves that need the history summed out. The counts are void after them. */
  void moveSummedOut(Tally regrafts);

  /** Draws the counts given the position. */
  void draw();
}
