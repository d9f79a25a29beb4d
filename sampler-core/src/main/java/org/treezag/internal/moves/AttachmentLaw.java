package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.tree.RankedTree;

/**
 * A cheap likeness of the posterior of where a pruned subtree joins the rest of the tree.
 *
 * <p>A point at distance l above the subtree that needs d mutations has a weight of about (u l)^d,
 * times the chance that the subtree's lineage neither merged nor mutated sooner. The law is uniform
 * within each epoch of the rest of the tree, and exponential above its root. It does not depend on
 * where the subtree is now, so it serves for a move and for its reverse.
 */
final class AttachmentLaw {
  /** Edges are classed by their mutations beyond the fewest: none, one, or more. */
  private static final int CLASSES = 3;

  /** The discount by mutations beyond the fewest, where the last class no longer tells. */
  private static final double[] DISCOUNT = {1, 1, 1, 1e-2, 1e-4, 1e-6, 1e-8};

  private static final double LOG2_E = 1.4426950408889634;

  private final RankedTree tree;
  private final int n;

  /** By class and rank: the weight of this epoch and all later ones. Rank n - 1 is unbounded. */
  private final double[][] weightFrom;

  private final double[] epochStart;
  private final int[] edges;
  private final double[] edgeWeights;
  private int edgeCount;
  private int[] steps = new int[0];
  private int fewest;
  private int pruned;
  private double rootRate;
  private double drawnHeight;

  AttachmentLaw(RankedTree tree) {
    this.tree = tree;
    n = tree.leaves();
    weightFrom = new double[CLASSES][n + 1];
    epochStart = new double[n];
    edges = new int[tree.nodes()];
    edgeWeights = new double[tree.nodes()];
  }

  /**
   * Sets the law up for one subtree.
   *
   * @param extraSteps by edge, the mutations that attaching there needs
   * @param locusRate the rate of mutations along one lineage
   * @param stepRate the rate of one particular mutation
   */
  void prepare(int node, int[] extraSteps, double locusRate, double stepRate) {
    pruned = node;
    steps = extraSteps;
    listEdges();
    weighEpochs(locusRate, stepRate);
    for (int i = 0; i < edgeCount; i++) {
      int edge = edges[i];
      double[] from = weightFrom[classOf(edge)];
      edgeWeights[i] = discount(edge) * (from[firstEpoch(edge)] - from[lastEpoch(edge) + 1]);
    }
  }

  private void listEdges() {
    int joint = tree.parent(pruned);
    edgeCount = 0;
    fewest = Integer.MAX_VALUE;
    list(tree.root(), joint);
    for (int r = tree.rank(pruned) + 1; r < n - 1; r++) {
      list(tree.child(tree.merger(r), 0), joint);
      list(tree.child(tree.merger(r), 1), joint);
    }
  }

  private void list(int edge, int joint) {
    if (edge != pruned && edge != joint) {
      edges[edgeCount++] = edge;
      fewest = Math.min(fewest, steps[edge]);
    }
  }

  private void weighEpochs(double locusRate, double stepRate) {
    int first = tree.rank(pruned) + 1;
    int jointRank = tree.rank(tree.parent(pruned));
    double base = tree.height(pruned);
    double start = base;
    double rate = n - first - 1 + locusRate;
    double hazard = 0;
    // Lengths are measured against the best one, which keeps the weights in range.
    double scale = (1 + locusRate) / (fewest + 1);
    rootRate = 1 + 2 * locusRate;
    for (int r = first; r < n; r++) {
      double width = r == n - 1 ? 2 / rootRate : tree.height(tree.merger(r)) - start;
      width = r == jointRank ? 0 : width;
      double length = start + width / 2 - base;
      double logWeight = LOG2_E * (fewest - hazard - rate * width / 2);
      double weight = width * roughExp2(logWeight + fewest * roughLog2(length * scale));
      weightFrom[0][r] = weight;
      weightFrom[1][r] = weight * stepRate * length;
      weightFrom[2][r] = weight * stepRate * length * stepRate * length;
      epochStart[r] = start;
      hazard += rate * width;
      if (r != jointRank && r < n - 1) {
        start = tree.height(tree.merger(r));
        rate--;
      }
    }
    for (int r = n - 1; r >= first; r--) {
      weightFrom[0][r] += weightFrom[0][r + 1];
      weightFrom[1][r] += weightFrom[1][r + 1];
      weightFrom[2][r] += weightFrom[2][r + 1];
    }
  }

  /** Draws an edge, and a height on it for {@link #drawnHeight}. */
  int draw(RandomStream random) {
    int edge = edges[random.choose(edgeWeights, edgeCount)];
    double[] from = weightFrom[classOf(edge)];
    int epoch = firstEpoch(edge);
    int last = lastEpoch(edge);
    double level = from[epoch] - random.uniform() * (from[epoch] - from[last + 1]);
    while (epoch < last && from[epoch + 1] >= level) {
      epoch++;
    }
    drawnHeight =
        epochStart[epoch]
            + (epoch == n - 1 ? random.exponential() / rootRate : random.uniform() * width(epoch));
    return edge;
  }

  double drawnHeight() {
    return drawnHeight;
  }

  /** The log of the density of a point, up to a constant. Call it before the tree changes. */
  double logDensity(int edge, double height) {
    int jointRank = tree.rank(tree.parent(pruned));
    int epoch = firstEpoch(edge);
    while (epoch < n - 1 && (epoch == jointRank || tree.height(tree.merger(epoch)) <= height)) {
      epoch++;
    }
    double[] from = weightFrom[classOf(edge)];
    double weight = discount(edge) * (from[epoch] - from[epoch + 1]);
    return epoch == n - 1
        ? FastMath.log(weight * rootRate) - rootRate * (height - epochStart[epoch])
        : FastMath.log(weight / width(epoch));
  }

  private double width(int epoch) {
    return tree.height(tree.merger(epoch)) - epochStart[epoch];
  }

  private int classOf(int edge) {
    return Math.min(steps[edge] - fewest, CLASSES - 1);
  }

  private double discount(int edge) {
    return DISCOUNT[Math.min(steps[edge] - fewest, DISCOUNT.length - 1)];
  }

  private int firstEpoch(int edge) {
    return Math.max(tree.rank(edge), tree.rank(pruned)) + 1;
  }

  private int lastEpoch(int edge) {
    int top = tree.parent(edge);
    top = top == tree.parent(pruned) ? tree.parent(top) : top;
    return top == RankedTree.NONE ? n - 1 : tree.rank(top);
  }

  /** Within 0.01, from the number's bits. Its error costs only a little acceptance. */
  private static double roughLog2(double x) {
    long bits = Double.doubleToRawLongBits(x);
    double fraction = (bits & ((1L << 52) - 1)) * 0x1p-52;
    return (bits >> 52) - Double.MAX_EXPONENT + fraction * (1.3466 - 0.3466 * fraction);
  }

  /** Within 6%, and never out of range. */
  private static double roughExp2(double x) {
    double bounded = x < -900 ? -900 : x > 900 ? 900 : x;
    return Double.longBitsToDouble((long) ((bounded + Double.MAX_EXPONENT) * 0x1p52));
  }
}
