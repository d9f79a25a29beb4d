package org.treezag.internal.finite;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Jumps;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Draws every site's jumps, given the tree, the model and the data.
 *
 * <p>Jumps are rare, so the work goes only where they are. One uniform number follows a site down
 * the tree until it lands on a jump, and passes over a whole subtree in one step when it falls
 * under the probability that the subtree has none. Sites with no jump at all are skipped in runs.
 */
public final class HistorySampler {
  private final RankedTree tree;
  private final FiniteSitesLikelihood likelihood;
  private final SitePatterns patterns;
  private final RandomStream random;
  private final EdgeJumps edgeJumps;
  private final int states;
  private final int stride;
  private final int words;

  /** Bit i is set if every leaf under a node allows the state and pattern of partial i. */
  private final long[] agreed;

  /** By category: the prior probability that a site has no jump on an edge. */
  private final double[][] still;

  /** The same for everything under a node. */
  private final double[][] stillBelow;

  /** Stands in for {@link #stillBelow} to switch the shortcut off for a scaled pattern. */
  private final double[][] never;

  private final int[] pendingEdges;
  private final int[] pendingStates;
  private final double[] weights;
  private final double[] column;

  public HistorySampler(
      Position position, FiniteSitesLikelihood likelihood, SitePatterns patterns) {
    tree = position.tree;
    random = position.random;
    this.likelihood = likelihood;
    this.patterns = patterns;
    states = patterns.states();
    stride = patterns.stride();
    edgeJumps = new EdgeJumps(states, random);
    int categories = position.model.sites().rates().categories();
    words = (states * stride + Long.SIZE - 1) / Long.SIZE;
    agreed = new long[tree.nodes() * words];
    still = new double[categories][tree.nodes()];
    stillBelow = new double[categories][tree.nodes()];
    never = new double[categories][tree.nodes()];
    pendingEdges = new int[tree.nodes()];
    pendingStates = new int[tree.nodes()];
    weights = new double[categories * states];
    column = new double[states];
    Arrays.stream(stillBelow).forEach(byNode -> Arrays.fill(byNode, 0, tree.leaves(), 1));
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      double[] tip = patterns.tip(leaf);
      for (int i = 0; i < tip.length; i++) {
        agreed[leaf * words + i / Long.SIZE] |= (long) tip[i] << i;
      }
    }
  }

  /** Replaces a history with a fresh draw. */
  public void draw(Jumps history) {
    Pruning pruning = likelihood.pruning();
    prepareShortcuts(pruning);
    history.clear();
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      drawPattern(pruning, pattern, history);
    }
  }

  private void prepareShortcuts(Pruning pruning) {
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      int first = tree.child(node, 0);
      int second = tree.child(node, 1);
      for (int c = 0; c < still.length; c++) {
        double[] onEdge = still[c];
        double[] under = stillBelow[c];
        onEdge[first] = JumpProcess.undecayed(pruning.expectedJumps[first] * pruning.rates.rate(c));
        onEdge[second] =
            JumpProcess.undecayed(pruning.expectedJumps[second] * pruning.rates.rate(c));
        under[node] = onEdge[first] * onEdge[second] * (under[first] * under[second]);
      }
      for (int word = 0; word < words; word++) {
        agreed[node * words + word] = agreed[first * words + word] & agreed[second * words + word];
      }
    }
  }

  /** 1 if every leaf under a node allows the state and pattern of a partial, else 0. */
  private long agrees(int node, int index) {
    return (agreed[node * words + (index >>> 6)] >>> index) & 1;
  }

  private void drawPattern(Pruning pruning, int pattern, Jumps history) {
    int root = tree.root();
    Partial partial = pruning.partials[root];
    double[][] under = partial.exponent(pattern) == 0 ? stillBelow : never;
    double[] law = pruning.process.root();
    double without = 0;
    double with = 0;
    for (int c = 0; c < under.length; c++) {
      for (int a = 0; a < states; a++) {
        int index = a * stride + pattern;
        double prior = pruning.rates.weight(c) * law[a];
        double jumpless = agrees(root, index) * under[c][root];
        double rest = partial.values[c][index] - jumpless;
        weights[c * states + a] = rest > 0 ? prior * rest : 0;
        without += prior * jumpless;
        with += weights[c * states + a];
      }
    }
    int left = patterns.weight(pattern);
    if (with > 0) {
      double run = without == 0 ? 0 : 1 / FastMath.log1p(with / without);
      for (double site = skip(run); site < patterns.weight(pattern); site += 1 + skip(run)) {
        int chosen = random.choose(weights, weights.length);
        drawSite(
            pruning, pattern, chosen / states, under[chosen / states], chosen % states, history);
        left--;
      }
    }
    if (left > 0) {
      addJumpless(law, pattern, left, history);
    }
  }

  /** A geometric number of sites with no jump. */
  private double skip(double run) {
    return run == 0 ? 0 : Math.floor(run * random.exponential());
  }

  /** Shares some sites among the states that all leaves allow. */
  private void addJumpless(double[] law, int pattern, int sites, Jumps history) {
    Arrays.setAll(column, a -> law[a] * agrees(tree.root(), a * stride + pattern));
    int[] shares = random.multinomial(sites, column);
    for (int a = 0; a < states; a++) {
      history.addJumpless(a, shares[a]);
    }
  }

  private void drawSite(
      Pruning pruning, int pattern, int category, double[] under, int rootState, Jumps history) {
    double[] onEdge = still[category];
    double[] matrices = pruning.matrices[category];
    int root = tree.root();
    int atRoot = rootState * stride + pattern;
    double floor =
        agrees(root, atRoot) * under[root] / pruning.partials[root].values[category][atRoot];
    double uniform = floor + (1 - floor) * random.uniform();
    int pending = push(0, root, rootState);
    while (pending > 0) {
      int edge = pendingEdges[--pending];
      int state = pendingStates[pending];
      double[] partial = pruning.partials[edge].values[category];
      int at = pruning.matrixAt(edge) + state * states;
      double total = 0;
      for (int b = 0; b < states; b++) {
        total += matrices[at + b] * partial[b * stride + pattern];
      }
      double point = uniform * total;
      double noneAtAll = onEdge[edge] * (agrees(edge, state * stride + pattern) * under[edge]);
      if (point < noneAtAll) {
        uniform = point / noneAtAll;
        continue;
      }
      double noneOnEdge = onEdge[edge] * partial[state * stride + pattern];
      if (point < noneOnEdge) {
        uniform = point / noneOnEdge;
      } else {
        for (int b = 0; b < states; b++) {
          column[b] = partial[b * stride + pattern];
        }
        double x = pruning.expectedJumps[edge] * pruning.rates.rate(category);
        state =
            edgeJumps.draw(pruning.process, edge, x, state, column, point - noneOnEdge, history);
        uniform = random.uniform();
      }
      pending = edge < tree.leaves() ? pending : push(pending, edge, state);
    }
    history.closeSite(rootState);
  }

  private int push(int pending, int node, int state) {
    pendingEdges[pending] = tree.child(node, 0);
    pendingEdges[pending + 1] = tree.child(node, 1);
    pendingStates[pending] = state;
    pendingStates[pending + 1] = state;
    return pending + 2;
  }
}
