package org.treezag.internal.moves;

import org.treezag.internal.demography.LineageIndex;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Tries a new height for each merger under the root, between its children and its parent, given the
 * counts.
 */
public final class NodeWalk implements Move {
  /** A step's whole range, in standard deviations that the counts alone would leave. */
  private static final double RANGE_PER_SD = 6;

  private final Position position;
  private final RankedTree tree;
  private final EdgeCounts counts;
  private final LengthRatio ratio;
  private final LineageIndex index;

  public NodeWalk(Position position, EdgeCounts counts) {
    this.position = position;
    this.counts = counts;
    tree = position.tree;
    ratio = new LengthRatio(tree, counts);
    index = new LineageIndex(tree, position.coalescent, position.model.demography());
  }

  @Override
  public void make() {
    double rate = counts.intensity() * position.theta() / 2;
    index.open();
    for (int node = tree.leaves(); node < tree.nodes(); node++) {
      if (node != tree.root()) {
        attempt(node, rate);
      }
    }
    index.close();
  }

  private void attempt(int node, double rate) {
    int first = tree.child(node, 0);
    int second = tree.child(node, 1);
    double floor = tree.floor(node);
    double room = tree.height(tree.parent(node)) - floor;
    int fewest = Math.min(counts.on(node), Math.min(counts.on(first), counts.on(second)));
    double range = Math.min(room, RANGE_PER_SD * Math.sqrt(1.0 + fewest) / rate);
    // Wrapping round keeps the step symmetric, and makes the widest one a uniform draw.
    double gap = tree.height(node) - floor + range * (position.random.uniform() - 0.5);
    double to = floor + (gap < 0 ? gap + room : gap > room ? gap - room : gap);
    if (!(to > floor && to < tree.height(tree.parent(node)))) {
      return;
    }
    double change = to - tree.height(node);
    ratio.raise(node, change);
    ratio.timesExp(index.change(node, to) - rate * change);
    if (ratio.decide(position.random)) {
      index.move(node);
    }
  }
}
