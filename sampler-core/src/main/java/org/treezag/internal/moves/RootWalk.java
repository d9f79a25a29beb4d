package org.treezag.internal.moves;

import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * A reflected random walk on the root's height, given the mutation counts. The last epoch holds
 * most of the height's variance, and the zig-zag needs several steps to cross it.
 */
public final class RootWalk implements Move {
  private static final int TRIES = 6;

  /** The best step of a one-dimensional walk, in standard deviations of its target. */
  private static final double STEP_PER_SD = 2.4;

  private final Position position;
  private final EdgeCounts counts;

  private final LengthRatio ratio;

  public RootWalk(Position position, EdgeCounts counts) {
    this.position = position;
    this.counts = counts;

    ratio = new LengthRatio(position.tree, counts);
  }

  /** Tries enough steps for the last epoch to nearly forget its length. */
  @Override
  public void make() {
    RankedTree tree = position.tree;
    int root = tree.root();
    int first = tree.child(root, 0);
    int second = tree.child(root, 1);
    double floor = tree.floor(root);
    double mutating = counts.intensity() * position.theta();
    double rate = 1 / position.model.demography().size(floor) + mutating;
    double sd = STEP_PER_SD * Math.sqrt(1.0 + counts.on(first) + counts.on(second)) / rate;
    for (int i = 0; i < TRIES; i++) {
      double height = floor + Math.abs(tree.height(root) - floor + sd * position.random.normal());
      double change = height - tree.height(root);
      ratio.stretch(first, change);
      ratio.stretch(second, change);
      ratio.timesExp(position.coalescent.change(root, height) - mutating * change);
      if (ratio.decide(position.random)) {
        tree.setHeight(root, height);
      }
    }
  }
}
