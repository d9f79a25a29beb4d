package org.treezag.internal.moves;

import org.treezag.internal.infinite.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * A reflected random walk on the root's height, given the mutation counts. The last epoch holds
 * most of the height's variance, and the zig-zag needs several steps to cross it.
 */
public final class RootWalk {
  private static final int TRIES = 6;

  /** The best step of a one-dimensional walk, in standard deviations of its target. */
  private static final double STEP_PER_SD = 2.4;

  private final Position position;
  private final EdgeCounts counts;
  private final double intensity;
  private final LengthRatio ratio;

  public RootWalk(Position position, EdgeCounts counts, double intensity) {
    this.position = position;
    this.counts = counts;
    this.intensity = intensity;
    ratio = new LengthRatio(position.tree, counts);
  }

  /** Tries enough steps for the last epoch to nearly forget its length. */
  public void sweep() {
    RankedTree tree = position.tree;
    int root = tree.root();
    int first = tree.child(root, 0);
    int second = tree.child(root, 1);
    double floor = tree.floor(root);
    double rate = 1 + intensity * position.theta;
    double sd = STEP_PER_SD * Math.sqrt(1.0 + counts.on(first) + counts.on(second)) / rate;
    for (int i = 0; i < TRIES; i++) {
      double height = floor + Math.abs(tree.height(root) - floor + sd * position.random.normal());
      double change = height - tree.height(root);
      ratio.stretch(first, change);
      ratio.stretch(second, change);
      ratio.timesExp(-rate * change);
      if (ratio.decide(position.random)) {
        tree.setHeight(root, height);
      }
    }
  }
}
