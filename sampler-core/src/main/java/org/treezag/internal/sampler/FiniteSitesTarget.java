package org.treezag.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import org.treezag.data.Alignment;
import org.treezag.internal.demography.Skygrid;
import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.finite.HistorySampler;
import org.treezag.internal.finite.PruningPulls;
import org.treezag.internal.finite.SitePatterns;
import org.treezag.internal.finite.StartingTrees;
import org.treezag.internal.moves.DwellTimes;
import org.treezag.internal.moves.Homoplasy;
import org.treezag.internal.moves.Move;
import org.treezag.internal.moves.SiteCategories;
import org.treezag.internal.moves.SiteRateDraws;
import org.treezag.internal.moves.SubstitutionDraws;
import org.treezag.internal.moves.SummedRegrafts;
import org.treezag.internal.moves.TreeStretch;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Jumps;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;

/** The posterior under any finite sites model. A history lasts one step, so it is not saved. */
record FiniteSitesTarget(
    Model model, Position position, SitePatterns patterns, FiniteSitesLikelihood likelihood)
    implements SummedTarget {

  /** A round of moves on counts costs about a tenth of what this many patterns add to a step. */
  private static final int PATTERNS_PER_ROUND = 300;

  private static final int MOST_ROUNDS = 8;

  /**
   * With a sampled clock the counts leave the tree's scale free, and a skygrid lets it move only by
   * small steps.
   */
  private static final int GRID_FACTOR = 3;

  static SummedTarget start(Alignment data, Model model, ModelState state, RandomStream random) {
    SitePatterns patterns = new SitePatterns(data, state.sites());
    RankedTree tree = new RankedTree(data.n());
    StartingTrees.draw(tree, patterns, random);
    FiniteSitesLikelihood likelihood = new FiniteSitesLikelihood(tree, state, patterns);
    return new FiniteSitesTarget(
        model, new Position(tree, state, likelihood, random), patterns, likelihood);
  }

  @Override
  public Alignment data() {
    return patterns.data();
  }

  @Override
  public EdgePulls newPulls() {
    return new PruningPulls(position.tree, patterns, position.model.sites());
  }

  @Override
  public History newHistory(Controls controls) {
    likelihood.guardAlways();
    SiteModel sites = position.model.sites();
    int nodes = position.tree.nodes();
    EdgeCounts counts = new EdgeCounts(nodes);
    counts.setIntensity(sites.process().intensity());
    Jumps jumps = new Jumps(sites.process().states());
    HistorySampler sampler = new HistorySampler(position, likelihood, patterns);
    Homoplasy homoplasy = new Homoplasy(position, data().sites(), controls);
    Move stretch = TreeStretch.summedOut(position, controls);
    List<Move> opening =
        List.of(
            homoplasy,
            new SummedRegrafts(position, likelihood, patterns, homoplasy, controls),
            () -> {
              if (homoplasy.isSaturated()) {
                stretch.make();
              }
            });
    List<Move> draws = new ArrayList<>();
    draws.add(
        () -> {
          sampler.draw(jumps);
          jumps.countInto(counts);
        });
    boolean varied = sites.rates().categories() > 1;
    if (varied) {
      draws.add(new SiteRateDraws(position, jumps::histogram, data().sites()));
    }
    SiteCategories categories = new SiteCategories(position, jumps, counts);
    if (varied || sites.hasSampledMatrix()) {
      draws.add(categories);
    }
    List<Move> closing =
        sites.hasSampledMatrix()
            ? List.of(new SubstitutionDraws(position, new DwellTimes(position, jumps, categories)))
            : List.of();
    return new History(counts, opening, new Moves(position, draws), closing, rounds());
  }

  private int rounds() {
    ModelState state = position.model;
    int rounds =
        Math.min(
            MOST_ROUNDS,
            2 + patterns.size() * state.sites().rates().categories() / PATTERNS_PER_ROUND);
    return state.demography() instanceof Skygrid && state.clock().rate.isSampled()
        ? GRID_FACTOR * rounds
        : rounds;
  }
}
