package org.treezag.internal.sampler;

import org.treezag.data.Alignment;
import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.finite.JumpProcess;
import org.treezag.internal.finite.PruningPulls;
import org.treezag.internal.finite.SitePatterns;
import org.treezag.internal.finite.StartingTrees;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.posterior.PriorDensity;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/** The posterior under any finite sites model. */
final class FiniteSitesTarget implements Target {
  private final Position position;
  private final JumpProcess process;
  private final SitePatterns patterns;
  private final FiniteSitesLikelihood likelihood;

  FiniteSitesTarget(Alignment data, MutationModel model, ThetaPrior prior, RandomStream random) {
    process = new JumpProcess(model);
    patterns = new SitePatterns(data, process);
    RankedTree tree = new RankedTree(data.n());
    StartingTrees.draw(tree, patterns, random);
    likelihood = new FiniteSitesLikelihood(tree, patterns, process);
    double theta = StartingTheta.draw(data, prior, random);
    position = new Position(tree, theta, likelihood, PriorDensity.of(prior), random);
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
  public History newHistory() {
    return new LatentHistory(position, likelihood, patterns, process);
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
