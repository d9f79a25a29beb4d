package org.treezag.internal.moves;

import java.util.stream.IntStream;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.demography.LineageIndex;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Tries a new date for each sample that has an interval, uniformly up to its parent, given the
 * counts.
 */
public final class TipWalk implements Move {
  private final Position position;
  private final EdgeCounts counts;
  private final SamplingTimes times;
  private final LengthRatio ratio;
  private final LineageIndex index;
  private final int[] vague;

  public TipWalk(Position position, EdgeCounts counts, SamplingTimes times) {
    this.position = position;
    this.counts = counts;
    this.times = times;
    ratio = new LengthRatio(position.tree, counts);
    index = new LineageIndex(position.tree, position.coalescent, position.model.demography());
    vague = IntStream.range(0, times.n()).filter(i -> times.low(i) < times.high(i)).toArray();
  }

  @Override
  public void make() {
    if (vague.length == 0) {
      return;
    }
    RankedTree tree = position.tree;
    index.open();
    double rate = counts.intensity() * position.theta() / 2;
    for (int leaf : vague) {
      double least = times.leastHeight(leaf);
      double most = Math.min(times.greatestHeight(leaf), tree.height(tree.parent(leaf)));
      double to = least + (most - least) * position.random.uniform();
      double change = to - tree.height(leaf);
      ratio.stretch(leaf, -change);
      ratio.timesExp(index.change(leaf, to) + rate * change);
      if (ratio.decide(position.random)) {
        index.move(leaf);
      }
    }
    index.close();
  }
}
