package org.treezag.internal.finite;

import java.util.Arrays;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.mutation.SiteRates;
import org.treezag.internal.numeric.LogProduct;
import org.treezag.internal.tree.RankedTree;

/**
 * Felsenstein's pruning over one set of edge lengths: a transition matrix for each edge and
 * category of sites, and for each node the probability of the data below it, given its state.
 */
final class Pruning {
  /**
   * An edge with fewer expected jumps is all but empty, and shrinks no partial that is not zero.
   */
  private static final double SHORTEST_EDGE = 0x1p-16;

  /**
   * A pattern this likely is so far from underflow that no proposal which underflows could be
   * accepted.
   */
  private static final double SAFE = 0x1p-700;

  private final RankedTree tree;
  private final SiteModel sites;
  final SitePatterns patterns;
  final PatternLoops loops;
  final int categories;
  JumpProcess process;
  SiteRates rates;

  /** The number of jumps that a site of rate 1 expects on each edge. */
  final double[] expectedJumps;

  /** By category, the edges' matrices one after another. */
  final double[][] matrices;

  final Partial[] partials;

  /** The first category's matrices and partials, near at hand for a model that has no other. */
  final double[] onlyMatrices;

  final double[][] onlyValues;

  /**
   * Whether each join guards against underflow. That is a large part of a small join, so it is on
   * only while some pattern is near. Scaling is exact, so no value depends on when that is.
   */
  boolean guarded;

  boolean alwaysGuarded;

  /** Each pattern's probability, but for the exponents of the partials that gave it. */
  final double[] mantissas;

  /** The mergers whose partials are out of date. The parent of one is another. */
  private final boolean[] stale;

  private final int[] pending;
  private final int states;
  private final int stride;
  private final LogProduct product = new LogProduct();

  Pruning(RankedTree tree, SitePatterns patterns, SiteModel sites) {
    this.tree = tree;
    this.patterns = patterns;
    this.sites = sites;
    process = sites.process();
    rates = sites.rates();
    categories = rates.categories();
    states = process.states();
    stride = patterns.stride();
    loops = PatternLoops.fastest(states, stride);
    expectedJumps = new double[tree.nodes()];
    matrices = new double[categories][tree.nodes() * states * states];
    onlyMatrices = matrices[0];
    alwaysGuarded = categories > 1;
    partials = new Partial[tree.nodes()];
    Arrays.setAll(
        partials,
        node ->
            node < tree.leaves()
                ? new Partial(categories, patterns.tip(node), stride)
                : newPartial());
    onlyValues = Arrays.stream(partials).map(partial -> partial.values[0]).toArray(double[][]::new);
    mantissas = new double[stride];
    stale = new boolean[tree.nodes()];
    pending = new int[tree.leaves()];
  }

  Partial newPartial() {
    return new Partial(categories, states, stride);
  }

  /** Gives a merger other partials, and returns those that it had. */
  Partial exchange(int node, Partial other) {
    Partial old = partials[node];
    partials[node] = other;
    onlyValues[node] = other.values[0];
    return old;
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
    if (categories == 1) {
      process.transition(jumps, onlyMatrices, matrixAt(edge));
      return;
    }
    for (int c = 0; c < categories; c++) {
      process.transition(jumps * rates.rate(c), matrices[c], matrixAt(edge));
    }
  }

  /** Prunes with the site model's present values and the tree's own edge lengths. */
  void prune(double theta) {
    process = sites.process();
    rates = sites.rates();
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
    guarded |= alwaysGuarded;
    boolean wasGuarded = guarded;
    for (int r = 0; r < tree.leaves() - 1; r++) {
      join(tree.merger(r));
    }
    guarded = alwaysGuarded || partials[tree.root()].isScaled();
    closeAtRoot();
    if (guarded && !wasGuarded) {
      prune();
    }
  }

  /** Recomputes one merger's partials from its children's. */
  void join(int node) {
    int first = tree.child(node, 0);
    int second = tree.child(node, 1);
    if (guarded) {
      joinGuarded(node, first, second);
    } else {
      loops.join(
          onlyMatrices,
          matrixAt(first),
          onlyValues[first],
          matrixAt(second),
          onlyValues[second],
          onlyValues[node]);
    }
  }

  private void joinGuarded(int node, int first, int second) {
    Partial one = partials[first];
    Partial other = partials[second];
    Partial out = partials[node];
    for (int c = 0; c < categories; c++) {
      loops.join(
          matrices[c],
          matrixAt(first),
          one.values[c],
          matrixAt(second),
          other.values[c],
          out.values[c]);
    }
    out.guard(one, other, leastTransition(expectedJumps[first] + expectedJumps[second]));
    stale[node] = false;
  }

  /** About the most that a partial can shrink over edges with this many jumps. */
  double leastTransition(double jumps) {
    return process.leastTransition(jumps + SHORTEST_EDGE) / 4;
  }

  /** Notes that the partials above a node no longer fit its own. */
  void outdateAbove(int node) {
    for (int v = tree.parent(node); v != RankedTree.NONE && !stale[v]; v = tree.parent(v)) {
      stale[v] = true;
    }
  }

  boolean isStale(int node) {
    return stale[node];
  }

  /** A node's partials, brought up to date. */
  Partial below(int node) {
    int count = 0;
    if (stale[node]) {
      pending[count++] = node;
    }
    for (int i = 0; i < count; i++) {
      for (int side = 0; side < 2; side++) {
        if (stale[tree.child(pending[i], side)]) {
          pending[count++] = tree.child(pending[i], side);
        }
      }
    }
    while (count > 0) {
      join(pending[--count]);
    }
    return partials[node];
  }

  /** Averages over the root's state and the categories. */
  void closeAtRoot() {
    double[][] root = below(tree.root()).values;
    double[] law = process.root();
    for (int c = 0; c < categories; c++) {
      for (int p = 0; p < patterns.size(); p++) {
        double sum = 0;
        for (int a = 0; a < states; a++) {
          sum += law[a] * root[c][a * stride + p];
        }
        mantissas[p] = (c == 0 ? 0 : mantissas[p]) + rates.weight(c) * sum;
        guarded |= sum < SAFE;
      }
    }
  }

  /** The log-likelihood, after {@link #closeAtRoot}. */
  double logLikelihood() {
    return logMantissas() + logScale(partials[tree.root()]);
  }

  /** The log-likelihood from one node's partials and the probability of the data outside it. */
  double logLikelihood(Partial inside, Partial outside) {
    Arrays.fill(mantissas, 0);
    for (int c = 0; c < categories; c++) {
      loops.addProducts(inside.values[c], outside.values[c], mantissas);
    }
    return logMantissas() + logScale(inside) + logScale(outside);
  }

  private double logMantissas() {
    double sum = 0;
    product.reset();
    for (int p = 0; p < patterns.size(); p++) {
      product.times(mantissas[p]);
      if (p + 1 == patterns.size() || patterns.weight(p + 1) != patterns.weight(p)) {
        sum += patterns.weight(p) * product.log();
        product.reset();
      }
    }
    return sum;
  }

  private double logScale(Partial partial) {
    long exponent = 0;
    for (int p = 0; partial.isScaled() && p < patterns.size(); p++) {
      exponent += (long) patterns.weight(p) * partial.exponent(p);
    }
    return exponent * LogProduct.LOG_TWO;
  }
}
