package org.treezag.internal.finite;

import java.util.Arrays;
import org.treezag.internal.numeric.LogProduct;
import org.treezag.internal.tree.RankedTree;

/**
 * Felsenstein's pruning over one set of edge lengths: a transition matrix for each edge, and for
 * each node the probability of the data below it, given its state.
 *
 * <p>Partials are left unscaled unless a pattern's probability nears underflow. Scaling is by
 * powers of two, which are exact, so both ways give the same result.
 */
final class Pruning {
  /** Anything that underflowed on the way to a probability above this was negligible. */
  private static final double SAFE = 0x1p-800;

  private static final int SAFE_AGAIN_EXPONENT = -700;

  private final RankedTree tree;
  final SitePatterns patterns;
  final JumpProcess process;
  final PatternLoops loops;

  /** The number of jumps that a site expects on each edge. */
  final double[] expectedJumps;

  final double[] matrices;
  final double[][] partials;

  /** Each pattern's probability is its mantissa times two to its exponent. */
  final double[] mantissas;

  final int[] exponents;

  private final int states;
  private final int stride;
  private final LogProduct product = new LogProduct();
  private double[][] scales = new double[0][];
  private boolean scaled;
  private boolean startScaled;

  Pruning(RankedTree tree, SitePatterns patterns, JumpProcess process) {
    this.tree = tree;
    this.patterns = patterns;
    this.process = process;
    states = process.states();
    stride = patterns.stride();
    loops = PatternLoops.fastest(states, stride);
    expectedJumps = new double[tree.nodes()];
    matrices = new double[tree.nodes() * states * states];
    partials = new double[tree.nodes()][];
    Arrays.setAll(
        partials, node -> node < tree.leaves() ? patterns.tip(node) : new double[states * stride]);
    mantissas = new double[stride];
    exponents = new int[stride];
  }

  /** The jumps that a site expects per unit of length and of theta. */
  double jumpRate() {
    return process.intensity() / (2.0 * patterns.data().sites());
  }

  int matrixAt(int edge) {
    return edge * states * states;
  }

  void setEdge(int edge, double jumps) {
    expectedJumps[edge] = jumps;
    process.transition(jumps, matrices, matrixAt(edge));
  }

  /** Prunes with the tree's own edge lengths. */
  void prune(double theta) {
    double rate = jumpRate() * theta;
    int root = tree.root();
    for (int edge = 0; edge < partials.length; edge++) {
      if (edge != root) {
        setEdge(edge, rate * tree.edgeLength(edge));
      }
    }
    prune();
  }

  /** Prunes with the edges as they were set. */
  void prune() {
    if (!startScaled) {
      if (scaled) {
        Arrays.fill(exponents, 0);
        scaled = false;
      }
      for (int r = 0; r < tree.leaves() - 1; r++) {
        join(tree.merger(r));
      }
      if (closeAtRoot()) {
        return;
      }
    }
    pruneScaled();
  }

  /** Recomputes one merger's partials from its children's. */
  void join(int node) {
    int first = tree.child(node, 0);
    int second = tree.child(node, 1);
    loops.join(
        matrices,
        matrixAt(first),
        partials[first],
        matrixAt(second),
        partials[second],
        partials[node]);
  }

  /** Averages over the root's state, and says whether every pattern is clear of underflow. */
  boolean closeAtRoot() {
    double[] root = partials[tree.root()];
    double[] law = process.root();
    boolean safe = true;
    for (int p = 0; p < patterns.size(); p++) {
      double sum = 0;
      for (int a = 0; a < states; a++) {
        sum += law[a] * root[a * stride + p];
      }
      mantissas[p] = sum;
      safe &= sum > SAFE;
    }
    return safe;
  }

  private void pruneScaled() {
    if (scales.length == 0) {
      scales = new double[tree.leaves() - 1][stride];
    }
    scaled = true;
    Arrays.fill(exponents, 0);
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      join(node);
      for (int p = 0; p < patterns.size(); p++) {
        double largest = 0;
        for (int a = 0; a < states; a++) {
          largest = Math.max(largest, partials[node][a * stride + p]);
        }
        int exponent = largest > 0 ? Math.getExponent(largest) : 0;
        exponents[p] += exponent;
        scales[node - tree.leaves()][p] = Math.scalb(1.0, -exponent);
      }
      scaleLike(node, partials[node]);
    }
    closeAtRoot();
    startScaled = false;
    for (int exponent : exponents) {
      startScaled |= exponent < SAFE_AGAIN_EXPONENT;
    }
  }

  boolean isScaled() {
    return scaled;
  }

  /** Applies the factors that a merger's partials were scaled by. */
  void scaleLike(int node, double[] values) {
    double[] scale = scales[node - tree.leaves()];
    for (int a = 0; a < states; a++) {
      for (int p = 0; p < patterns.size(); p++) {
        values[a * stride + p] *= scale[p];
      }
    }
  }

  double logLikelihood() {
    double sum = 0;
    product.reset();
    for (int p = 0; p < patterns.size(); p++) {
      product.times(mantissas[p]);
      product.timesPowerOfTwo(exponents[p]);
      if (p + 1 == patterns.size() || patterns.weight(p + 1) != patterns.weight(p)) {
        sum += patterns.weight(p) * product.log();
        product.reset();
      }
    }
    return sum;
  }
}
