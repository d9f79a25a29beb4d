package org.treezag.internal.moves;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Scales every merger's gap above its higher child, which respects dated tips. A sampled growth
 * rate follows, so that the growth over the tree's height stays.
 */
final class GapScaling implements Stretch {
  /** How a gap's share of the stretch depends on its clade's size, on a log scale from 0 to 1. */
  enum Focus {
    EVEN,
    DEEP,
    SHALLOW;

    double share(double depth) {
      return switch (this) {
        case EVEN -> 1;
        case DEEP -> depth * depth;
        case SHALLOW -> 1 - depth;
      };
    }
  }

  private final RankedTree tree;
  private final Demography demography;
  private final Focus focus;
  private final int[] sizes;
  private final double[] gaps;

  /** By the number of bits in a clade's size: the log of its factor, and the factor. */
  private final double[] logFactors;

  private final double[] factors;

  GapScaling(Position position, Focus focus) {
    this.focus = focus;
    tree = position.tree;
    demography = position.model.demography();
    sizes = new int[tree.nodes()];
    Arrays.fill(sizes, 1);
    gaps = new double[tree.nodes()];
    logFactors = new double[bits(tree.leaves()) + 1];
    factors = new double[logFactors.length];
  }

  private static int bits(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
  }

  @Override
  public double apply(double amount) {
    for (int bits = 1; bits < factors.length; bits++) {
      logFactors[bits] = amount * focus.share(bits / (double) factors.length);
      factors[bits] = FastMath.exp(logFactors[bits]);
    }
    for (int node = tree.leaves(); node < tree.nodes(); node++) {
      gaps[node] = tree.height(node) - tree.floor(node);
    }
    double oldHeight = tree.height(tree.root());
    double sum = 0;
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      sizes[node] = sizes[tree.child(node, 0)] + sizes[tree.child(node, 1)];
      double floor = tree.floor(node);
      double height = floor + gaps[node] * factors[bits(sizes[node])];
      tree.setHeight(node, height);
      sum += height > floor ? logFactors[bits(sizes[node])] : Double.NEGATIVE_INFINITY;
    }
    return sum + demography.stretch(tree.height(tree.root()) / oldHeight);
  }
}
