package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.tuning.Tally;

/**
 * Nearest-neighbour interchanges with the history summed out. A subtree moves to the edge of its
 * parent's sibling, and the inner edge keeps its share of the room under the grandparent.
 */
public final class Interchanges implements Move {
  private final Position position;
  private final RankedTree tree;
  private final FiniteSitesLikelihood likelihood;
  private final RegraftProposal regraft;
  private final Tally tally;
  private final int steps;

  /** Tries this many nodes in a row. */
  public Interchanges(
      Position position, FiniteSitesLikelihood likelihood, Controls controls, int steps) {
    this.position = position;
    this.likelihood = likelihood;
    this.steps = steps;
    tree = position.tree;
    regraft = new RegraftProposal(position);
    tally = controls.tally("interchanges");
  }

  @Override
  public void make() {
    Tour.walk(tree, steps, position.random, this::attempt);
  }

  private void attempt(int node) {
    int joint = tree.parent(node);
    if (node == tree.root() || joint == tree.root()) {
      return;
    }
    int uncle = tree.sibling(joint);
    double top = tree.height(tree.parent(joint));
    double floor = Math.max(tree.height(node), tree.height(uncle));
    double factor = (top - floor) / (top - tree.floor(joint));
    double at = top - tree.edgeLength(joint) * factor;
    if (at > floor && at < top) {
      likelihood.prepareNearby(node, uncle);
      tally.count(regraft.attempt(node, uncle, at, FastMath.log(factor)));
    }
  }
}
