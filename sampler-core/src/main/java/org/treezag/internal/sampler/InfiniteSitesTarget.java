package org.treezag.internal.sampler;

import org.treezag.data.Alignment;
import org.treezag.internal.infinite.CountPulls;
import org.treezag.internal.infinite.EdgeCounts;
import org.treezag.internal.infinite.InfiniteSitesLikelihood;
import org.treezag.internal.infinite.PerfectPhylogeny;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.posterior.PriorDensity;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.ThetaPrior;

/** The infinite sites posterior, whose state includes where the mutations lie. */
final class InfiniteSitesTarget implements Target {
  private final Position position;
  private final EdgeCounts counts;

  InfiniteSitesTarget(Alignment data, ThetaPrior prior, RandomStream random) {
    RankedTree tree = new RankedTree(data.n());
    counts = new PerfectPhylogeny(data).drawTree(tree, random);
    position =
        new Position(
            tree,
            StartingTheta.draw(data, prior, random),
            new InfiniteSitesLikelihood(tree, counts),
            PriorDensity.of(prior),
            random);
  }

  @Override
  public Position position() {
    return position;
  }

  @Override
  public EdgePulls newPulls() {
    return new CountPulls(position.tree, counts, 1);
  }

  @Override
  public History newHistory() {
    return new KnownHistory(counts);
  }

  @Override
  public void save(StateWriter out) {
    position.save(out);
    counts.save(out);
  }

  @Override
  public void restore(StateReader in) {
    position.restore(in);
    counts.restore(in);
  }
}
