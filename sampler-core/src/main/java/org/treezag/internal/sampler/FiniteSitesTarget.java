package org.treezag.internal.sampler;

import org.treezag.data.Alignment;
import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.finite.HistorySampler;
import org.treezag.internal.finite.JumpProcess;
import org.treezag.internal.finite.PruningPulls;
import org.treezag.internal.finite.SitePatterns;
import org.treezag.internal.finite.StartingTrees;
import org.treezag.internal.infinite.EdgeCounts;
import org.treezag.internal.moves.InformedRegrafts;
import org.treezag.internal.moves.Tally;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.posterior.PriorDensity;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/** Under finite sites the counts are latent. They last one step, so they are not saved. */
final class FiniteSitesTarget implements Target {
  /** A step tries about this many regrafts per level of the tree, whatever the sample's size. */
  private static final int REGRAFT_EFFORT = 2;

  private final Position position;
  private final JumpProcess process;
  private final SitePatterns patterns;
  private final EdgeCounts counts;
  private final HistorySampler histories;
  private final InformedRegrafts informedRegrafts;
  private final int subtreeDraws;

  FiniteSitesTarget(Alignment data, MutationModel model, ThetaPrior prior, RandomStream random) {
    process = new JumpProcess(model);
    patterns = new SitePatterns(data, process);
    RankedTree tree = new RankedTree(data.n());
    StartingTrees.draw(tree, patterns, random);
    FiniteSitesLikelihood likelihood = new FiniteSitesLikelihood(tree, patterns, process);
    double theta = StartingTheta.draw(data, prior, random);
    position = new Position(tree, theta, likelihood, PriorDensity.of(prior), random);
    counts = new EdgeCounts(tree.nodes());
    histories = new HistorySampler(tree, likelihood, patterns, process, random);
    informedRegrafts = new InformedRegrafts(position, data, patterns);
    subtreeDraws = REGRAFT_EFFORT * tree.nodes() / data.haplotypes();
  }

  @Override
  public Position position() {
    return position;
  }

  @Override
  public EdgePulls newPulls() {
    return new PruningPulls(position.tree, patterns, process);
  }

  @Override
  public EdgeCounts counts() {
    return counts;
  }

  @Override
  public double intensity() {
    return process.intensity();
  }

  @Override
  public void moveWithoutHistory(Tally regrafts) {
    informedRegrafts.sweep(subtreeDraws, regrafts);
  }

  @Override
  public void drawHistory() {
    histories.draw(position.theta, counts);
  }

  @Override
  public void save(StateWriter out) {
    position.save(out);
  }

  @Override
  public void restore(StateReader in) {
    position.restore(in);
  }
}
