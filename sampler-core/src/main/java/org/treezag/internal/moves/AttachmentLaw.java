package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.demography.Coalescent;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * A cheap likeness of the posterior of where a pruned subtree joins the rest of the tree.
 *
 * <p>A point at distance l above the subtree that needs d mutations has a weight of about (u l)^d,
 * times the chance that the subtree's lineage merged there and neither merged nor mutated sooner.
 * The law is uniform within each epoch of the rest of the tree, and exponential above its root. It
 * does not depend on where the subtree is now, so it serves for a move and for its reverse.
 */
final class AttachmentLaw {
  /** Edges are classed by their mutations beyond the fewest: none, one, or more. */
  private static final int CLASSES = 3;

  /** The discount by mutations beyond the fewest, where the last class no longer tells. */
  private static final double[] DISCOUNT = {1, 1, 1, 1e-2, 1e-4, 1e-6, 1e-8};

  private static final double LOG2_E = 1.4426950408889634;

  private final RankedTree tree;
  private final Coalescent coalescent;
  private final Demography demography;
  private final int n;

  /** By class and epoch: the weight of this epoch and all later ones. The last is unbounded. */
  private final double[][] weightFrom;

  private final double[] epochStart;

  /** By node higher than the subtree: the epoch that starts at it. */
  private final int[] epochAt;

  private final int[] edges;
  private final double[] edgeWeights;
  private int edgeCount;
  private int lastEpoch;
  private int[] steps = new int[0];
  private int fewest;
  private int pruned;
  private double rootRate;
  private double drawnHeight;

  AttachmentLaw(Position position) {
    tree = position.tree;
    coalescent = position.coalescent;
    demography = position.model.demography();
    n = tree.leaves();
    weightFrom = new double[CLASSES][tree.nodes() + 1];
    epochStart = new double[tree.nodes()];
    epochAt = new int[tree.nodes()];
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
    int firstRank = node < n ? tree.mergersBelow(tree.height(node)) : tree.rank(node) + 1;
    listEdges(firstRank);
    weighEpochs(firstRank, locusRate, stepRate);
    for (int i = 0; i < edgeCount; i++) {
      int edge = edges[i];
      double[] from = weightFrom[classOf(edge)];
      edgeWeights[i] = discount(edge) * (from[firstEpoch(edge)] - from[pastEpoch(edge)]);
    }
  }

  private void listEdges(int firstRank) {
    int joint = tree.parent(pruned);
    edgeCount = 0;
    fewest = Integer.MAX_VALUE;
    list(tree.root(), joint);
    for (int r = firstRank; r < n - 1; r++) {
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

  private void weighEpochs(int firstRank, double locusRate, double stepRate) {
    int joint = tree.parent(pruned);
    double base = tree.height(pruned);
    double start = base;
    double reached = coalescent.intensity(pruned);
    double hazard = 0;
    // Lengths are measured against the best one, which keeps the weights in range.
    double scale = (1 / demography.size(base) + locusRate) / (fewest + 1);
    int tips = tree.leavesUpTo(base);
    int lineages = tips - firstRank - 1;
    int epoch = 0;
    for (int r = firstRank; r < n - 1; ) {
      int next = coalescent.isTipNext(tips, r) ? tree.leaf(tips++) : tree.merger(r++);
      if (next != joint) {
        double width = tree.height(next) - start;
        double merging = coalescent.intensity(next) - reached;
        double added = lineages * merging + locusRate * width;
        weigh(epoch, merging, hazard + added / 2, start + width / 2 - base, scale, stepRate);
        epochStart[epoch++] = start;
        epochAt[next] = epoch;
        hazard += added;
        start = tree.height(next);
        reached = coalescent.intensity(next);
        lineages += next < n ? 1 : -1;
      }
    }
    double merging = 1 / demography.size(start);
    rootRate = merging + 2 * locusRate;
    weigh(
        epoch,
        2 * merging / rootRate,
        hazard + (merging + locusRate) / rootRate,
        start + 1 / rootRate - base,
        scale,
        stepRate);
    epochStart[epoch] = start;
    lastEpoch = epoch;
    for (double[] from : weightFrom) {
      from[lastEpoch + 1] = 0;
    }
    for (; epoch >= 0; epoch--) {
      weightFrom[0][epoch] += weightFrom[0][epoch + 1];
      weightFrom[1][epoch] += weightFrom[1][epoch + 1];
      weightFrom[2][epoch] += weightFrom[2][epoch + 1];
    }
  }

  private void weigh(
      int epoch, double merging, double hazard, double length, double scale, double stepRate) {
    double weight =
        merging * roughExp2(LOG2_E * (fewest - hazard) + fewest * roughLog2(length * scale));
    weightFrom[0][epoch] = weight;
    weightFrom[1][epoch] = weight * stepRate * length;
    weightFrom[2][epoch] = weight * stepRate * length * stepRate * length;
  }

  /** Draws an edge, and a height on it for {@link #drawnHeight}. */
  int draw(RandomStream random) {
    int edge = edges[random.choose(edgeWeights, edgeCount)];
    double[] from = weightFrom[classOf(edge)];
    int epoch = firstEpoch(edge);
    int past = pastEpoch(edge);
    double level = from[epoch] - random.uniform() * (from[epoch] - from[past]);
    while (epoch + 1 < past && from[epoch + 1] >= level) {
      epoch++;
    }
    drawnHeight =
        epochStart[epoch]
            + (epoch == lastEpoch
                ? random.exponential() / rootRate
                : random.uniform() * width(epoch));
    return edge;
  }

  double drawnHeight() {
    return drawnHeight;
  }

  /** The log of the density of a point, up to a constant. Call it before the tree changes. */
  double logDensity(int edge, double height) {
    int epoch = firstEpoch(edge);
    while (epoch < lastEpoch && epochStart[epoch + 1] <= height) {
      epoch++;
    }
    double[] from = weightFrom[classOf(edge)];
    double weight = discount(edge) * (from[epoch] - from[epoch + 1]);
    return epoch == lastEpoch
        ? FastMath.log(weight * rootRate) - rootRate * (height - epochStart[epoch])
        : FastMath.log(weight / width(epoch));
  }

  private double width(int epoch) {
    return epochStart[epoch + 1] - epochStart[epoch];
  }

  private int classOf(int edge) {
    return Math.min(steps[edge] - fewest, CLASSES - 1);
  }

  private double discount(int edge) {
    return DISCOUNT[Math.min(steps[edge] - fewest, DISCOUNT.length - 1)];
  }

  private int firstEpoch(int edge) {
    return tree.height(edge) > tree.height(pruned) ? epochAt[edge] : 0;
  }

  private int pastEpoch(int edge) {
    int top = tree.parent(edge);
    top = top == tree.parent(pruned) ? tree.parent(top) : top;
    return top == RankedTree.NONE ? lastEpoch + 1 : epochAt[top];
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
