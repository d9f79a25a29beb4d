package org.treezag.internal.moves;

import org.treezag.internal.posterior.Position;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.tree.RankedTree;

/**
 * In coalescent units, multiplies all heights by s and divides theta by s, which leaves the
 * likelihood as it is. The factor is drawn from the rest of the density, so only theta's prior can
 * refuse it.
 */
public record Rescaling(Position position) implements Move {
  @Override
  public void make() {
    RankedTree tree = position.tree;
    if (tree.leaves() == 2) {
      return;
    }
    double factor = position.random.gamma(tree.leaves() - 2) / position.coalescent.pairTime();
    double theta = position.theta() / factor;
    Prior prior = position.thetaPrior();
    if (position.random.accepts(prior.log(theta) - prior.log(position.theta()))) {
      position.setTheta(theta);
      for (int node = tree.leaves(); node < tree.nodes(); node++) {
        tree.setHeight(node, tree.height(node) * factor);
      }
    }
  }
}
