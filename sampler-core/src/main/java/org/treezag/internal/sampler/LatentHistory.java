package org.treezag.internal.sampler;

import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.finite.HistorySampler;
import org.treezag.internal.finite.JumpProcess;
import org.treezag.internal.finite.SitePatterns;
import org.treezag.internal.infinite.EdgeCounts;
import org.treezag.internal.moves.InformedRegrafts;
import org.treezag.internal.moves.Tally;
import org.treezag.internal.posterior.Position;

/** Under finite sites the counts are latent. They last one step, so they are not saved. */
final class LatentHistory implements History {
  /** A step tries about this many regrafts per level of the tree, whatever the sample's size. */
  private static final int REGRAFT_EFFORT = 2;

  private final Position position;
  private final double intensity;
  private final EdgeCounts counts;
  private final HistorySampler sampler;
  private final InformedRegrafts informedRegrafts;
  private final int subtreeDraws;

  LatentHistory(
      Position position,
      FiniteSitesLikelihood likelihood,
      SitePatterns patterns,
      JumpProcess process) {
    this.position = position;
    intensity = process.intensity();
    counts = new EdgeCounts(position.tree.nodes());
    sampler = new HistorySampler(position.tree, likelihood, patterns, process, position.random);
    informedRegrafts = new InformedRegrafts(position, patterns);
    subtreeDraws = REGRAFT_EFFORT * position.tree.nodes() / patterns.data().haplotypes();
  }

  @Override
  public EdgeCounts counts() {
    return counts;
  }

  @Override
  public double intensity() {
    return intensity;
  }

  @Override
  public void moveSummedOut(Tally regrafts) {
    informedRegrafts.sweep(subtreeDraws, regrafts);
  }

  @Override
  public void draw() {
    sampler.draw(position.theta, counts);
  }
}
