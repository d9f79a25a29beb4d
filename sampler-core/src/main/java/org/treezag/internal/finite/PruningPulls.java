package org.treezag.internal.finite;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.PullBox;
import org.treezag.internal.tree.RankedTree;

/**
 * The finite sites gradient, from one pass up the tree and one down.
 *
 * <p>Write an edge's transition matrix as exp(-x) exp(x R). The second factor only grows with x, so
 * a site's probability without the first factors, and its derivatives, only grow with every edge's
 * x. A pull is a ratio of the two, and is bounded by taking them at opposite corners of the box.
 */
public final class PruningPulls implements EdgePulls {
  private final RankedTree tree;
  private final Pruning low;
  private final Pruning high;
  private final boolean variable;

  /** For each merger, the weighted probability of the data outside it, given its state. */
  private final double[][] outside;

  private final double[] atLeaf;
  private final double[] lowSlopes;
  private final double[] highSlopes;

  /** The gradient under a fixed site model with one rate. */
  public PruningPulls(RankedTree tree, SitePatterns patterns, SiteModel sites) {
    this.tree = tree;
    low = new Pruning(tree, patterns, sites);
    high = new Pruning(tree, patterns, sites);
    variable = patterns.data().segregatingSites() > 0;
    int size = patterns.states() * patterns.stride();
    outside = new double[tree.leaves() - 1][size];
    atLeaf = new double[size];
    lowSlopes = new double[tree.nodes()];
    highSlopes = new double[tree.nodes()];
  }

  @Override
  public double intensity() {
    return low.process.intensity();
  }

  @Override
  public int edges() {
    return tree.nodes() - 1;
  }

  @Override
  public int edge(int i) {
    return i < tree.root() ? i : i + 1;
  }

  @Override
  public boolean isFixedCounts() {
    return false;
  }

  @Override
  public boolean needsMutations() {
    return variable;
  }

  @Override
  public void bound(PullBox box) {
    double rate = low.jumpRate();
    double spread = 0;
    for (int i = 0; i < edges(); i++) {
      int edge = edge(i);
      low.setEdge(edge, rate * box.thetaLow * box.shortest[edge]);
      high.setEdge(edge, rate * box.thetaHigh * box.longest[edge]);
      spread += high.expectedJumps[edge] - low.expectedJumps[edge];
    }
    low.prune();
    high.prune();
    double growth = FastMath.exp(spread);
    differentiate(low, high, rate / growth, 0, lowSlopes);
    differentiate(high, low, rate * growth, 0, highSlopes);
    box.thetaPullLow = 0;
    box.thetaPullHigh = 0;
    for (int i = 0; i < edges(); i++) {
      int edge = edge(i);
      box.setPull(edge, box.thetaLow * lowSlopes[edge], box.thetaHigh * highSlopes[edge]);
      box.thetaPullLow += box.shortest[edge] * lowSlopes[edge];
      box.thetaPullHigh += box.longest[edge] * highSlopes[edge];
    }
  }

  @Override
  public double epochPull(int epoch, double theta) {
    low.prune(theta);
    differentiate(low, low, low.jumpRate(), epoch, lowSlopes);
    double sum = 0;
    for (int i = 0; i < edges(); i++) {
      sum += tree.spanMask(edge(i), epoch) == 0 ? 0 : lowSlopes[edge(i)];
    }
    return theta * sum;
  }

  @Override
  public double thetaPull(double theta) {
    low.prune(theta);
    differentiate(low, low, low.jumpRate(), 0, lowSlopes);
    double sum = 0;
    for (int i = 0; i < edges(); i++) {
      sum += tree.edgeLength(edge(i)) * lowSlopes[edge(i)];
    }
    return sum;
  }

  /**
   * For each edge below a merger of at least {@code lowestRank}, sums over sites the probability
   * with one more jump on that edge, under {@code above}, over the probability under {@code below}.
   */
  private void differentiate(
      Pruning above, Pruning below, double factor, int lowestRank, double[] slopes) {
    int n = tree.leaves();
    PatternLoops loops = above.loops;
    double[] matrices = above.onlyMatrices;
    double[] jumps = above.process.jumps();
    weighRoot(above, below, factor, outside[tree.root() - n]);
    for (int r = n - 2; r >= lowestRank; r--) {
      int node = tree.merger(r);
      double[] around = outside[node - n];
      if (above.guarded && above.partials[node].isScaled()) {
        scaleLike(above, node, around);
      }
      int first = tree.child(node, 0);
      int second = tree.child(node, 1);
      double[] underFirst = above.onlyValues[first];
      double[] underSecond = above.onlyValues[second];
      double[] atFirst = first < n ? atLeaf : outside[first - n];
      loops.carryDown(
          matrices, above.matrixAt(second), underSecond, around, above.matrixAt(first), atFirst);
      slopes[first] = loops.pair(jumps, atFirst, underFirst);
      double[] atSecond = second < n ? atLeaf : outside[second - n];
      loops.carryDown(
          matrices, above.matrixAt(first), underFirst, around, above.matrixAt(second), atSecond);
      slopes[second] = loops.pair(jumps, atSecond, underSecond);
    }
  }

  /** Applies the factors that a merger's partials were scaled by. */
  private void scaleLike(Pruning pruning, int node, double[] values) {
    Partial first = pruning.partials[tree.child(node, 0)];
    Partial second = pruning.partials[tree.child(node, 1)];
    int stride = pruning.patterns.stride();
    for (int p = 0; p < stride; p++) {
      int shift = first.exponent(p) + second.exponent(p) - pruning.partials[node].exponent(p);
      for (int i = p; shift != 0 && i < values.length; i += stride) {
        values[i] = Math.scalb(values[i], shift);
      }
    }
  }

  private void weighRoot(Pruning above, Pruning below, double factor, double[] root) {
    SitePatterns patterns = above.patterns;
    double[] law = above.process.root();
    for (int p = 0; p < patterns.size(); p++) {
      double weight = factor * patterns.weight(p) / below.mantissas[p];
      int shift = above.partials[tree.root()].exponent(p) - below.partials[tree.root()].exponent(p);
      weight = shift == 0 ? weight : Math.scalb(weight, shift);
      for (int a = 0; a < law.length; a++) {
        root[a * patterns.stride() + p] = law[a] * weight;
      }
    }
  }
}
