package org.treezag.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.internal.alignment.Diversity;
import org.treezag.internal.demography.Coalescent;
import org.treezag.internal.moves.Move;
import org.treezag.internal.moves.SiteRateDraws;
import org.treezag.internal.moves.SubstitutionDraws;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.parameter.BasicModels;
import org.treezag.internal.parameter.TimeScale;
import org.treezag.internal.persistent.EdgeRefresh;
import org.treezag.internal.persistent.JumpKinds;
import org.treezag.internal.persistent.Leaps;
import org.treezag.internal.persistent.PlacedTrees;
import org.treezag.internal.persistent.SiteUrn;
import org.treezag.internal.persistent.SparseHistory;
import org.treezag.internal.persistent.SparseLikelihood;
import org.treezag.internal.persistent.SparseTips;
import org.treezag.internal.persistent.StarRedraws;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.sparse.SparseSequences;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/**
 * The finite sites posterior with a history that persists, for many sequences that differ little.
 */
public record SparseTarget(Alignment data, Model model, Position position, SparseHistory history)
    implements Target {
  /**
   * Under this many samples times columns, a pruning is cheap, and summing the history out mixes
   * better.
   */
  private static final double SMALL = 1 << 17;

  private static final double SMALL_IF_BASIC = 1 << 20;

  /** Over this many, pruning needs too much memory, however much the sequences differ. */
  private static final double HUGE = 1 << 23;

  /**
   * The share of its sites at which a sample may differ from the consensus, and still be near it.
   */
  private static final double NEAR = 0.01;

  /** Whether these data get a persistent history. */
  public static boolean suits(Alignment data, Model model) {
    if (model.mutations().isInfiniteSites() || !SparseTips.canHold(data)) {
      return false;
    }
    double size = (double) data.n() * SparseTips.stretches(data);
    return size > HUGE
        || (size > SMALL
            && Diversity.nucleotideDiversity(data) < 2 * NEAR * data.sites()
            && !prunesFaster(data, model, size));
  }

  /**
   * A basic model prunes cheaply, with one rate and fixed matrices, while each sparse move pays for
   * every jump that it passes.
   */
  private static boolean prunesFaster(Alignment data, Model model, double size) {
    return BasicModels.include(model)
        && (size <= SMALL_IF_BASIC || data.segregatingSites() > data.n());
  }

  /** About the heap that a chain takes. */
  public static long bytes(Alignment data) {
    SparseSequences rows = SparseSequences.of(data.sequences());
    long runs =
        IntStream.range(0, data.n())
            .mapToLong(leaf -> rows.differences(data.haplotypeOf(leaf)).size())
            .sum();
    return 2000L * data.n() + 80 * runs + 50L * data.sites();
  }

  /** A target at a tree that parsimony builds in a random order. */
  public static SparseTarget start(Alignment data, Model model, ThetaPrior prior, long seed) {
    ModelState state = ModelState.of(model, prior, data.sites());
    RandomStream random = new RandomStream(seed);
    SparseTips tips = new SparseTips(data);
    RankedTree tree = new RankedTree(data.n());
    data.times().ifPresent(times -> Coalescent.placeLeaves(tree, times, random));
    double locusRate =
        model.isOnClock()
            ? TimeScale.of(model, data).rate() * data.sites()
            : StartingState.typicalTheta(data) / 2;
    PlacedTrees.draw(tree, tips, locusRate, random);
    SparseHistory history = new SparseHistory(tree, tips);
    SparseLikelihood likelihood = new SparseLikelihood(state, history);
    Position position = new Position(tree, state, likelihood, random);
    StartingState.draw(position, data, model, true);
    likelihood.explain();
    return new SparseTarget(data, model, position, history);
  }

  @Override
  public History newHistory(Controls controls) {
    SiteModel sites = position.model.sites();
    EdgeCounts counts = new EdgeCounts(position.tree.nodes());
    SiteUrn rates = new SiteUrn(position, history);
    List<Move> draws = new ArrayList<>();
    if (sites.rates().categories() > 1) {
      draws.add(new SiteRateDraws(position, history::histogram, data.sites()));
    }
    draws.add(rates);
    if (sites.hasSampledMatrix()) {
      draws.add(new SubstitutionDraws(position, new JumpKinds(position, history, rates)));
    }
    draws.add(new EdgeRefresh(position, history, rates));
    draws.add(new StarRedraws(position, history, rates));
    draws.add(new Leaps(position, history, rates, controls));
    draws.add(() -> history.countInto(counts, sites.process().intensity() * rates.mean()));
    return new History(counts, List.of(), new Moves(position, draws), List.of(), 2);
  }
}
