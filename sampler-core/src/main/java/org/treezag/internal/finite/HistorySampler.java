package org.treezag.internal.finite;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.infinite.EdgeCounts;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.tree.RankedTree;

/**
 * Draws the number of jumps on every edge, given the tree, theta and the data.
 *
 * <p>Jumps are rare, so the work goes only where they are. One uniform number follows a site down
 * the tree until it lands on a jump, and passes over a whole subtree in one step when it falls
 * under the probability that the subtree has none. Sites with no jump at all are skipped in runs.
 */
public final class HistorySampler {
  /** Past this, exp(-x) nears underflow, and Poisson weights come from their logarithms. */
  private static final double LONG_EDGE = 500;

  private final RankedTree tree;
  private final FiniteSitesLikelihood likelihood;
  private final SitePatterns patterns;
  private final JumpProcess process;
  private final RandomStream random;
  private final int states;
  private final int stride;
  private final int words;

  /** Bit i is set if every leaf under a node allows the state and pattern of partial i. */
  private final long[] agreed;

  /** The prior probability that a site has no jump on an edge. */
  private final double[] still;

  /** The same for everything under a node; 0 switches the shortcut off for scaled partials. */
  private final double[] stillBelow;

  private final int[] pendingEdges;
  private final int[] pendingStates;
  private final double[] weights;
  private final double[] row;
  private final double[] nextRow;

  public HistorySampler(
      RankedTree tree,
      FiniteSitesLikelihood likelihood,
      SitePatterns patterns,
      JumpProcess process,
      RandomStream random) {
    this.tree = tree;
    this.likelihood = likelihood;
    this.patterns = patterns;
    this.process = process;
    this.random = random;
    states = process.states();
    stride = patterns.stride();
    words = (states * stride + Long.SIZE - 1) / Long.SIZE;
    agreed = new long[tree.nodes() * words];
    still = new double[tree.nodes()];
    stillBelow = new double[tree.nodes()];
    pendingEdges = new int[tree.nodes()];
    pendingStates = new int[tree.nodes()];
    weights = new double[states];
    row = new double[states];
    nextRow = new double[states];
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      stillBelow[leaf] = 1;
      double[] tip = patterns.tip(leaf);
      for (int i = 0; i < tip.length; i++) {
        agreed[leaf * words + i / Long.SIZE] |= (long) tip[i] << i;
      }
    }
  }

  /** Replaces {@code counts} with a fresh draw. */
  public void draw(double theta, EdgeCounts counts) {
    Pruning pruning = likelihood.pruning(theta);
    prepareShortcuts(pruning);
    counts.clear();
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      drawPattern(pruning, pattern, counts);
    }
    counts.index();
  }

  private void prepareShortcuts(Pruning pruning) {
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      int first = tree.child(node, 0);
      int second = tree.child(node, 1);
      still[first] = JumpProcess.undecayed(pruning.expectedJumps[first]);
      still[second] = JumpProcess.undecayed(pruning.expectedJumps[second]);
      stillBelow[node] =
          pruning.isScaled()
              ? 0
              : still[first] * still[second] * (stillBelow[first] * stillBelow[second]);
      for (int word = 0; word < words; word++) {
        agreed[node * words + word] = agreed[first * words + word] & agreed[second * words + word];
      }
    }
  }

  /** The share of a node's partial that comes from histories with no jump under the node. */
  private double jumpless(int node, int index) {
    return ((agreed[node * words + (index >>> 6)] >>> index) & 1) * stillBelow[node];
  }

  private void drawPattern(Pruning pruning, int pattern, EdgeCounts counts) {
    int root = tree.root();
    double[] partial = pruning.partials[root];
    double without = 0;
    double with = 0;
    for (int a = 0; a < states; a++) {
      double jumpless = jumpless(root, a * stride + pattern);
      weights[a] = process.root()[a] * Math.max(0, partial[a * stride + pattern] - jumpless);
      without += process.root()[a] * jumpless;
      with += weights[a];
    }
    if (with == 0) {
      return;
    }
    double run = without == 0 ? 0 : 1 / FastMath.log1p(with / without);
    for (double site = skip(run); site < patterns.weight(pattern); site += 1 + skip(run)) {
      int state = random.choose(weights, states);
      int index = state * stride + pattern;
      double floor = jumpless(root, index) / partial[index];
      drawSite(pruning, pattern, state, floor + (1 - floor) * random.uniform(), counts);
    }
  }

  /** A geometric number of sites with no jump. */
  private double skip(double run) {
    return run == 0 ? 0 : Math.floor(run * random.exponential());
  }

  private void drawSite(
      Pruning pruning, int pattern, int rootState, double firstUniform, EdgeCounts counts) {
    double uniform = firstUniform;
    int pending = push(0, tree.root(), rootState);
    while (pending > 0) {
      int edge = pendingEdges[--pending];
      int state = pendingStates[pending];
      double[] partial = pruning.partials[edge];
      int at = pruning.matrixAt(edge) + state * states;
      double total = 0;
      for (int b = 0; b < states; b++) {
        total += pruning.matrices[at + b] * partial[b * stride + pattern];
      }
      double point = uniform * total;
      double noneAtAll = still[edge] * jumpless(edge, state * stride + pattern);
      if (point < noneAtAll) {
        uniform = point / noneAtAll;
        continue;
      }
      double noneOnEdge = still[edge] * partial[state * stride + pattern];
      if (point < noneOnEdge) {
        uniform = point / noneOnEdge;
      } else {
        state = drawJumps(pruning, edge, pattern, state, point - noneOnEdge, counts);
        uniform = random.uniform();
      }
      pending = edge < tree.leaves() ? pending : push(pending, edge, state);
    }
  }

  private int push(int pending, int node, int state) {
    pendingEdges[pending] = tree.child(node, 0);
    pendingEdges[pending + 1] = tree.child(node, 1);
    pendingStates[pending] = state;
    pendingStates[pending + 1] = state;
    return pending + 2;
  }

  /**
   * Spends {@code mass} on the outcomes of one, two, ... jumps, and returns the end state of the
   * outcome where it runs out. If rounding leaves some over, the last possible outcome takes it.
   */
  private int drawJumps(
      Pruning pruning, int edge, int pattern, int from, double mass, EdgeCounts counts) {
    double x = pruning.expectedJumps[edge];
    double[] partial = pruning.partials[edge];
    System.arraycopy(process.jumps(), from * states, row, 0, states);
    double poisson = still[edge];
    double logPoisson = -x;
    double left = mass;
    int drawn = 0;
    int end = from;
    for (int jumps = 1; left >= 0 && (poisson > 0 || jumps < x); jumps++) {
      if (x < LONG_EDGE) {
        poisson *= x / jumps;
      } else {
        logPoisson += FastMath.log(x / jumps);
        poisson = FastMath.exp(logPoisson);
      }
      for (int b = 0; b < states && left >= 0; b++) {
        double spent = left - poisson * row[b] * partial[b * stride + pattern];
        if (spent < left) {
          left = spent;
          drawn = jumps;
          end = b;
        }
      }
      if (left >= 0) {
        jumpOnce();
      }
    }
    counts.add(edge, drawn);
    return end;
  }

  private void jumpOnce() {
    double[] jumps = process.jumps();
    Arrays.fill(nextRow, 0);
    for (int a = 0; a < states; a++) {
      for (int b = 0; b < states; b++) {
        nextRow[b] += row[a] * jumps[a * states + b];
      }
    }
    System.arraycopy(nextRow, 0, row, 0, states);
  }
}
