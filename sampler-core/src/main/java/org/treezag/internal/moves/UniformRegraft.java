package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.tuning.Tally;

/**
 * The paper's subtree-prune-regraft, between two edges drawn uniformly.
 *
 * <p>The pruned node's parent edge and its sibling's are one edge after pruning. That edge is drawn
 * twice as often, but so is the reverse of any move to it, and of no other move.
 */
public final class UniformRegraft implements Move {
  private final Position position;
  private final RankedTree tree;
  private final RandomStream random;
  private final RegraftProposal regraft;
  private final Tally tally;

  public UniformRegraft(Position position, Controls controls) {
    this.position = position;
    tree = position.tree;
    random = position.random;
    regraft = new RegraftProposal(position);
    tally = controls.tally(Controls.REGRAFTS);
  }

  @Override
  public void make() {
    attempt();
  }

  /** Tries one regraft, and says whether it was accepted. */
  public boolean attempt() {
    return tally.count(propose());
  }

  private boolean propose() {
    int node = random.below(tree.nodes() - 1);
    node += node < tree.root() ? 0 : 1;
    int joint = tree.parent(node);
    int sibling = tree.sibling(node);
    int target = random.below(tree.nodes());
    target = target == joint ? sibling : target;
    int top = tree.parent(target == sibling ? joint : target);
    if (target == node || (top != RankedTree.NONE && tree.rank(top) <= tree.rank(node))) {
      return false;
    }
    if (!position.trials().prepareRegraft(node, target)) {
      return false;
    }
    double from = Math.max(tree.height(node), tree.height(target));
    double at =
        top == RankedTree.NONE
            ? from + random.exponential()
            : from + random.uniform() * (tree.height(top) - from);
    double reverse = logDensity(tree.floor(joint), tree.parent(joint), tree.height(joint));
    return regraft.attempt(node, target, at, reverse - logDensity(from, top, at));
  }

  private double logDensity(double from, int top, double at) {
    return top == RankedTree.NONE ? from - at : -FastMath.log(tree.height(top) - from);
  }
}
