package org.treezag.internal.infinite;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.Checks;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.posterior.TrialLikelihood;
import org.treezag.internal.tree.RankedTree;

/** The sum over edges of the Poisson log-probability of each edge's count. */
public final class InfiniteSitesLikelihood extends TrialLikelihood {
  private final EdgeCounts counts;
  private final double logFactorials;

  private double logLengths;
  private double treeLength;
  private double proposedLogLengths;
  private double proposedTreeLength;

  /** A prepared regraft hands one edge's mutations to another. Equal edges mean no change. */
  private int donor;

  private int heir;

  public InfiniteSitesLikelihood(RankedTree tree, ModelState model, EdgeCounts counts) {
    super(tree, model);
    this.counts = counts;
    logFactorials =
        IntStream.range(0, counts.size())
            .map(i -> counts.on(counts.edge(i)))
            .sorted()
            .mapToDouble(CombinatoricsUtils::factorialLog)
            .reduce(0, Double::sum);
  }

  @Override
  protected double recompute() {
    double value = measure();
    keepProposal();
    return value;
  }

  @Override
  public double proposeTheta() {
    donor = heir;
    proposedLogLengths = logLengths;
    proposedTreeLength = treeLength;
    return propose(combine(logLengths, treeLength));
  }

  @Override
  public double proposeTimes() {
    donor = heir;
    return measure();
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
  public double proposeRegraft() {
    handOver(donor, heir);
    return measure();
  }

  @Override
  protected void keepProposal() {
    logLengths = proposedLogLengths;
    treeLength = proposedTreeLength;
  }

  @Override
  protected void dropProposal() {
    handOver(heir, donor);
  }

  private void handOver(int from, int to) {
    if (from != to) {
      counts.add(to, counts.on(from));
      counts.add(from, -counts.on(from));
      counts.index();
    }
  }

  private double measure() {
    proposedLogLengths = counts.logLengths(tree);
    proposedTreeLength = tree.length();
    return propose(combine(proposedLogLengths, proposedTreeLength));
  }

  private double combine(double logs, double length) {
    double theta = model.clock().theta();
    double logRates = counts.total() == 0 ? 0 : counts.total() * FastMath.log(theta / 2);
    return logRates + logs - theta * length / 2 - logFactorials;
  }

  @Override
  protected void checkCaches(double cached) {
    double fresh = combine(counts.logLengths(tree), tree.length());
    Checks.near("the log-likelihood", cached, fresh);
    Checks.near("the sums over edges", combine(logLengths, treeLength), fresh);
  }

  @Override
  public void save(StateWriter out) {
    counts.save(out);
  }

  @Override
  public void restore(StateReader in) {
    counts.restore(in);
  }
}
