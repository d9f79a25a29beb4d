package org.treezag.internal.demography;

import java.util.Arrays;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.numeric.Checks;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.tree.RankedTree;

/**
 * The exact density of a tree's merger times under a demography, with tips at any times. It is
 * exp(-K) over the product of N at the mergers, where K sums C(k, 2) / N over time.
 */
public final class Coalescent {
  private final RankedTree tree;
  private final Demography demography;
  private final boolean constant;

  /** By node: its intensity, and the height and version of the demography that gave it. */
  private final double[] intensities;

  private final double[] atHeight;
  private final long[] atVersion;

  public Coalescent(RankedTree tree, Demography demography) {
    this.tree = tree;
    this.demography = demography;
    constant = demography instanceof ConstantSize;
    int cached = constant ? 0 : tree.nodes();
    intensities = new double[cached];
    atHeight = new double[cached];
    atVersion = new long[cached];
  }

  /** Dates a tree, with each tip drawn uniformly from its interval. */
  public static void placeLeaves(RankedTree tree, SamplingTimes times, RandomStream random) {
    double[] heights = new double[times.n()];
    Arrays.setAll(
        heights,
        i ->
            times.leastHeight(i)
                + random.uniform() * (times.greatestHeight(i) - times.leastHeight(i)));
    tree.placeLeaves(heights);
  }

  /** The integral of 1 / N up to a node. */
  public double intensity(int node) {
    double height = tree.height(node);
    if (constant) {
      return height / demography.size.value();
    }
    if (atHeight[node] != height || atVersion[node] != demography.version()) {
      atHeight[node] = height;
      atVersion[node] = demography.version();
      intensities[node] = demography.intensity(height);
    }
    return intensities[node];
  }

  public double logDensity() {
    return -pairTime() - logSizes();
  }

  /** The sum of log N over the mergers. */
  public double logSizes() {
    if (constant) {
      return (tree.leaves() - 1) * demography.logSize(0);
    }
    double sum = 0;
    for (int node = tree.leaves(); node < tree.nodes(); node++) {
      sum += demography.logSize(tree.height(node));
    }
    return sum;
  }

  /** K. */
  public double pairTime() {
    int n = tree.leaves();
    double sum = 0;
    if (constant && !tree.isDated()) {
      for (int r = 0; r < n - 1; r++) {
        sum += (n - 1 - r) * tree.height(tree.merger(r));
      }
      return sum / demography.size.value();
    }
    // Summed by parts, each node adds its intensity times the pairs that end there. Tips often
    // share a time.
    double time = 0;
    double level = 0;
    int entered = 0;
    for (int r = 0; r < n - 1; r++) {
      double top = tree.height(tree.merger(r));
      for (; entered < n && tree.height(tree.leaf(entered)) <= top; entered++) {
        double height = tree.height(tree.leaf(entered));
        level = height == time ? level : demography.intensity(height);
        time = height;
        sum -= (entered - r) * level;
      }
      sum += (entered - r - 1) * demography.intensity(top);
    }
    return sum;
  }

  /** Takes one stretch of time with a fixed number of pairs of lineages. */
  @FunctionalInterface
  public interface EpochVisitor {
    void visit(double from, double to, double pairs);
  }

  /** Visits the stretches between neighbouring nodes, from the present back. */
  public void forEachEpoch(EpochVisitor visitor) {
    double reached = 0;
    int entered = 0;
    for (int r = 0; r < tree.leaves() - 1; ) {
      double k = entered - r;
      double next = tree.height(isTipNext(entered, r) ? tree.leaf(entered++) : tree.merger(r++));
      visitor.visit(reached, next, k * (k - 1) / 2);
      reached = next;
    }
  }

  /** Whether the next node back in time is a tip, after some tips and mergers. */
  public boolean isTipNext(int tips, int mergers) {
    return tips < tree.leaves()
        && tree.height(tree.leaf(tips)) <= tree.height(tree.merger(mergers));
  }

  /**
   * The change in {@link #logDensity} if a merger were at another height. It costs a step for each
   * node passed.
   */
  public double change(int node, double to) {
    double from = tree.height(node);
    double end = demography.intensity(to);
    int tips = tree.leavesUpTo(from);
    int mergers = tree.rank(node);
    // The other lineages: each would share the stretch with one that the node adds or takes away.
    double shared = (tips - mergers - 1) * (end - intensity(node));
    if (to > from) {
      for (int r = mergers + 1; r < tree.leaves() - 1 && tree.height(tree.merger(r)) < to; r++) {
        shared -= end - intensity(tree.merger(r));
      }
      for (int i = tips; i < tree.leaves() && tree.height(tree.leaf(i)) < to; i++) {
        shared += end - intensity(tree.leaf(i));
      }
    } else {
      for (int r = mergers - 1; r >= 0 && tree.height(tree.merger(r)) > to; r--) {
        shared += end - intensity(tree.merger(r));
      }
      for (int i = tips - 1; i >= 0 && tree.height(tree.leaf(i)) > to; i--) {
        shared -= end - intensity(tree.leaf(i));
      }
    }
    return demography.logSize(from) - demography.logSize(to) - shared;
  }

  /**
   * Fills an empty tree, whose tips are in place, with a draw from the coalescent.
   *
   * @return false if the lineages never all merge, as may happen in a population that was ever
   *     larger
   */
  public boolean draw(RandomStream random) {
    int n = tree.leaves();
    int[] lineages = new int[n];
    int k = 0;
    int entered = 0;
    double reached = 0;
    for (int r = 0; r < n - 1; ) {
      reached += k < 2 ? Double.POSITIVE_INFINITY : 2 * random.exponential() / (k * (k - 1.0));
      if (entered < n && reached > intensity(tree.leaf(entered))) {
        reached = intensity(tree.leaf(entered));
        lineages[k++] = tree.leaf(entered++);
        continue;
      }
      double height = demography.timeAt(reached);
      if (!Double.isFinite(height)) {
        return false;
      }
      int first = random.below(k);
      int taken = lineages[first];
      lineages[first] = lineages[--k];
      int second = random.below(k);
      lineages[second] = tree.merge(r++, taken, lineages[second], height);
    }
    return true;
  }

  /** Fails if a cached intensity is not the demography's. */
  public void check() {
    for (int node = 0; node < tree.nodes(); node++) {
      Checks.near("a node's intensity", intensity(node), demography.intensity(tree.height(node)));
    }
  }
}
