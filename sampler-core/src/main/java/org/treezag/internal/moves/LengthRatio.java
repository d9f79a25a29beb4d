package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.tree.RankedTree;

/** The factor by which a move changes the product over edges of length^mutations. */
final class LengthRatio {
  /** Larger powers could overflow, and go by logarithms. */
  private static final int SMALL_COUNT = 6;

  private final RankedTree tree;
  private final EdgeCounts counts;
  private double ratio = 1;
  private double logRatio;

  LengthRatio(RankedTree tree, EdgeCounts counts) {
    this.tree = tree;
    this.counts = counts;
  }

  /** Takes in an edge whose length would grow by {@code change}. */
  void stretch(int edge, double change) {
    int count = counts.on(edge);
    if (count > SMALL_COUNT) {
      logRatio += count * FastMath.log(1 + change / tree.edgeLength(edge));
    } else if (count > 0) {
      ratio *= EdgeCounts.power(1 + change / tree.edgeLength(edge), count);
    }
  }

  /** Takes in the three edges of a merger under the root that would rise by {@code change}. */
  void raise(int node, double change) {
    stretch(node, -change);
    stretch(tree.child(node, 0), change);
    stretch(tree.child(node, 1), change);
  }

  /** Takes in the rest of a move's ratio, by its logarithm. */
  void timesExp(double log) {
    logRatio += log;
  }

  /** Makes the Metropolis decision, and starts afresh. */
  boolean decide(RandomStream random) {
    boolean accepted =
        logRatio == 0
            ? ratio >= 1 || random.uniform() < ratio
            : exceeds(-random.exponential() - logRatio);
    ratio = 1;
    logRatio = 0;
    return accepted;
  }

  /**
   * The log of the ratio lies between 1 - 1 / ratio and ratio - 1, which mostly spares taking it.
   */
  private boolean exceeds(double log) {
    return ratio - 1 > log && ratio > 0 && (1 - 1 / ratio > log || FastMath.log(ratio) > log);
  }
}
