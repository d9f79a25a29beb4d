package org.treezag.internal.moves;

import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Lets two mergers trade heights, given the mutation counts. The set of heights stays, and with it
 * the coalescent density and the tree's length. Pairs are chosen by rank, so proposals are
 * symmetric.
 */
public final class HeightTrades implements Move {
  private final RankedTree tree;
  private final RandomStream random;
  private final LengthRatio ratio;

  public HeightTrades(Position position, EdgeCounts counts) {
    tree = position.tree;
    random = position.random;
    ratio = new LengthRatio(tree, counts);
  }

  /** Offers each rank a partner, within about the reach of an edge at that height. */
  @Override
  public void make() {
    int n = tree.leaves();
    for (int r = 0; r < n - 3; r++) {
      int lower = tree.merger(r);
      int partner = r + 1 + random.below(1 + (n - r - 2) / 3);
      int upper = tree.merger(partner);
      int roomAbove = tree.rank(tree.parent(lower)) - partner - 1;
      int roomBelow =
          r - 1 - Math.max(tree.rank(tree.child(upper, 0)), tree.rank(tree.child(upper, 1)));
      if ((roomAbove | roomBelow) >= 0
          && (!tree.isDated() || tree.floor(upper) < tree.height(lower))) {
        trade(lower, upper);
      }
    }
  }

  private void trade(int lower, int upper) {
    double low = tree.height(lower);
    double high = tree.height(upper);
    ratio.raise(lower, high - low);
    ratio.raise(upper, low - high);
    if (ratio.decide(random)) {
      tree.swapRanks(lower, upper);
      tree.setHeight(lower, high);
      tree.setHeight(upper, low);
    }
  }
}
