package org.treezag.internal.sampler;

import java.util.List;
import org.treezag.data.Alignment;
import org.treezag.internal.infinite.CountPulls;
import org.treezag.internal.infinite.InfiniteSitesLikelihood;
import org.treezag.internal.infinite.PerfectPhylogeny;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Likelihood;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;

/** The infinite sites posterior, whose state includes where the mutations lie. */
record InfiniteSitesTarget(Alignment data, Model model, Position position, EdgeCounts counts)
    implements SummedTarget {
  static SummedTarget start(Alignment data, Model model, ModelState state, RandomStream random) {
    RankedTree tree = new RankedTree(data.n());
    EdgeCounts counts = new PerfectPhylogeny(data).drawTree(tree, random);
    Likelihood likelihood = new InfiniteSitesLikelihood(tree, state, counts);
    return new InfiniteSitesTarget(
        data, model, new Position(tree, state, likelihood, random), counts);
  }

  @Override
  public EdgePulls newPulls() {
    return new CountPulls(position.tree, counts);
  }

  /** The data and the tree fix the counts, and the moves on counts reach every tree. */
  @Override
  public History newHistory(Controls controls) {
    return new History(counts, List.of(), () -> {}, List.of(), 1);
  }
}
