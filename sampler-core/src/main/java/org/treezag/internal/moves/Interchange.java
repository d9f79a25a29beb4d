package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * A nearest-neighbour interchange with the history summed out. A subtree moves to the edge of its
 * parent's sibling, and the inner edge keeps its share of the room under the grandparent.
 */
final class Interchange {
  private final RankedTree tree;
  private final FiniteSitesLikelihood likelihood;
  private final RegraftProposal regraft;

  Interchange(Position position, FiniteSitesLikelihood likelihood) {
    this.likelihood = likelihood;
    tree = position.tree;
    regraft = new RegraftProposal(position);
  }

  /** Tries to move a node that has a grandparent, and says whether it did. */
  boolean attempt(int node) {
    int joint = tree.parent(node);
    int uncle = tree.sibling(joint);
    double top = tree.height(tree.parent(joint));
    double floor = Math.max(tree.height(node), tree.height(uncle));
    double factor = (top - floor) / (top - tree.floor(joint));
    double at = top - tree.edgeLength(joint) * factor;
    if (!(at > floor && at < top)) {
      return false;
    }
    likelihood.prepareNearby(node, uncle);
    return regraft.attempt(node, uncle, at, FastMath.log(factor));
  }
}
