package org.treezag.job.check;

import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** The fewest changes that explain some columns on a tree, by Fitch's parsimony. */
final class Changes {
  /** Stored lengths are rounded, and may be 0. */
  private static final double SHORTEST_SHARE = 1e-9;

  private final FlatTree tree;
  private final int[] onEdge;
  private int total;
  private int sites;

  Changes(FlatTree tree, List<byte[]> columns) {
    this.tree = tree;
    onEdge = new int[tree.root()];
    int[] sets = new int[tree.root() + 1];
    for (byte[] column : columns) {
      int before = total;
      for (int sample = 0; sample < column.length; sample++) {
        sets[tree.tip(sample)] = column[sample] == Columns.UNKNOWN ? -1 : 1 << column[sample];
      }
      climb(sets);
      descend(sets);
      sites += total > before ? 1 : 0;
    }
  }

  private void climb(int[] sets) {
    for (int node = 0; node < sets.length; node++) {
      if (tree.first(node) < node) {
        int one = sets[tree.left(node)];
        int other = sets[node - 1];
        sets[node] = (one & other) != 0 ? one & other : one | other;
      }
    }
  }

  private void descend(int[] sets) {
    sets[tree.root()] = Integer.lowestOneBit(sets[tree.root()]);
    for (int node = tree.root(); node >= 0; node--) {
      if (tree.first(node) < node) {
        inherit(sets, tree.left(node), sets[node]);
        inherit(sets, node - 1, sets[node]);
      }
    }
  }

  private void inherit(int[] sets, int child, int state) {
    if ((sets[child] & state) != 0) {
      sets[child] = state;
    } else {
      sets[child] = Integer.lowestOneBit(sets[child]);
      onEdge[child]++;
      total++;
    }
  }

  /** The share of the changes that are not their site's first. */
  double repeated() {
    return total == 0 ? 0 : (total - sites) / (double) total;
  }

  /** The Poisson deviance per edge. Parsimony cannot tell the root's two apart, so they are one. */
  double deviance() {
    int left = tree.left(tree.root());
    int right = tree.root() - 1;
    double sum = deviance(onEdge[left] + onEdge[right], tree.length(left) + tree.length(right));
    for (int edge = 0; edge < right; edge++) {
      sum += edge == left ? 0 : deviance(onEdge[edge], tree.length(edge));
    }
    return sum / right;
  }

  private double deviance(int changes, double length) {
    double expected = total * Math.max(SHORTEST_SHARE, length / tree.length());
    return changes == 0 ? 0 : 2 * changes * FastMath.log(changes / expected);
  }
}
