package org.treezag.internal.moves;

import java.util.function.IntConsumer;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.tree.RankedTree;

/**
 * A walk through the nodes in pre-order, from a uniform start, on the tree as it is at each step.
 * On any tree a step permutes the nodes, so the node reached stays uniform and independent of the
 * state, and a move there keeps the posterior. The number of steps must not depend on the path.
 */
final class Tour {
  private Tour() {}

  static void walk(RankedTree tree, int steps, RandomStream random, IntConsumer visit) {
    int node = random.below(tree.nodes());
    for (int i = 0; i < steps; i++) {
      visit.accept(node);
      node = next(tree, node);
    }
  }

  private static int next(RankedTree tree, int from) {
    if (from >= tree.leaves()) {
      return tree.child(from, 0);
    }
    int node = from;
    while (node != tree.root() && node == tree.child(tree.parent(node), 1)) {
      node = tree.parent(node);
    }
    return node == tree.root() ? node : tree.sibling(node);
  }
}
