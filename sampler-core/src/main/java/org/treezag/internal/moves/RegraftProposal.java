package org.treezag.internal.moves;

import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Makes a regraft, judges it by the coalescent and the likelihood, and takes it back if refused.
 */
final class RegraftProposal {
  private final Position position;
  private final RankedTree tree;
  private final Runnable undo;
  private int node;
  private int sibling;
  private double height;

  RegraftProposal(Position position) {
    this.position = position;
    tree = position.tree;
    undo = () -> place(sibling, height);
  }

  /**
   * Tries the subtree under {@code moved} at a height on the edge above {@code target}. The
   * likelihood must have been prepared for it.
   *
   * @param logProposals the log of the reverse proposal's density over this one's
   */
  boolean attempt(int moved, int target, double at, double logProposals) {
    int joint = tree.parent(moved);
    node = moved;
    sibling = tree.sibling(moved);
    height = tree.height(joint);
    double logRatio =
        logProposals - position.logLikelihood() + position.coalescent.change(joint, at);
    place(target, at);
    return position.decide(logRatio + position.trials().proposeRegraft(), undo);
  }

  private void place(int target, double at) {
    tree.regraft(node, target);
    tree.moveMerger(tree.parent(node), at);
  }
}
