package org.treezag.internal.infinite;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.LogProduct;
import org.treezag.internal.posterior.Likelihood;
import org.treezag.internal.tree.RankedTree;

/** The sum over edges of the Poisson log-probability of each edge's count. */
public final class InfiniteSitesLikelihood implements Likelihood {
  /** Up to this count, a power of a length cannot underflow and beats a logarithm. */
  private static final int SMALL_COUNT = 15;

  private final RankedTree tree;
  private final EdgeCounts counts;
  private final double logFactorials;
  private final LogProduct product = new LogProduct();

  private boolean stale = true;
  private double logLengths;
  private double treeLength;
  private double value;
  private double proposedLogLengths;
  private double proposedTreeLength;
  private double proposedValue;

  /** A prepared regraft hands one edge's mutations to another. Equal edges mean no change. */
  private int donor;

  private int heir;

  public InfiniteSitesLikelihood(RankedTree tree, EdgeCounts counts) {
    this.tree = tree;
    this.counts = counts;
    logFactorials =
        IntStream.range(0, counts.size())
            .map(i -> counts.on(counts.edge(i)))
            .sorted()
            .mapToDouble(CombinatoricsUtils::factorialLog)
            .reduce(0, Double::sum);
  }

  @Override
  public double current(double theta) {
    if (stale) {
      measure(theta);
      accept();
      stale = false;
    }
    return value;
  }

  @Override
  public void invalidate() {
    stale = true;
  }

  @Override
  public double proposeTheta(double theta) {
    donor = heir;
    proposedLogLengths = logLengths;
    proposedTreeLength = treeLength;
    return combine(theta);
  }

  @Override
  public double proposeTimes(double theta) {
    donor = heir;
    return measure(theta);
  }

  /**
   * A subtree must stay inside the smallest mutated clade that holds it, and outside every other.
   * On that clade's own edge it joins below the mutations; on any other edge, above them.
   */
  @Override
  public boolean prepareRegraft(int node, int target) {
    int joint = tree.parent(node);
    int sibling = tree.sibling(node);
    donor = heir;
    if (target == sibling) {
      return true;
    }
    int clade = mutatedClade(joint);
    if (clade == joint || clade == target) {
      donor = clade;
      heir = clade == joint ? sibling : joint;
    }
    return clade == target || clade == mutatedClade(tree.parent(target));
  }

  private int mutatedClade(int from) {
    int node = from;
    while (node != RankedTree.NONE && counts.on(node) == 0) {
      node = tree.parent(node);
    }
    return node;
  }

  @Override
  public double proposeRegraft(double theta) {
    handOver(donor, heir);
    return measure(theta);
  }

  @Override
  public void accept() {
    logLengths = proposedLogLengths;
    treeLength = proposedTreeLength;
    value = proposedValue;
  }

  @Override
  public void reject() {
    handOver(heir, donor);
  }

  private void handOver(int from, int to) {
    if (from != to) {
      counts.add(to, counts.on(from));
      counts.add(from, -counts.on(from));
      counts.index();
    }
  }

  private double measure(double theta) {
    product.reset();
    double logs = 0;
    for (int i = 0; i < counts.size(); i++) {
      int edge = counts.edge(i);
      int count = counts.on(edge);
      if (count > SMALL_COUNT) {
        logs += count * FastMath.log(tree.edgeLength(edge));
      } else {
        product.times(EdgeCounts.power(tree.edgeLength(edge), count));
      }
    }
    proposedLogLengths = logs + product.log();
    proposedTreeLength = tree.length();
    return combine(theta);
  }

  private double combine(double theta) {
    double logRates = counts.total() == 0 ? 0 : counts.total() * FastMath.log(theta / 2);
    proposedValue = logRates + proposedLogLengths - theta * proposedTreeLength / 2 - logFactorials;
    return proposedValue;
  }
}
