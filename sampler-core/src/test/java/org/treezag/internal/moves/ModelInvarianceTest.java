package org.treezag.internal.moves;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.data.Alignment;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.demography.ExponentialGrowth;
import org.treezag.internal.demography.Skygrid;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.finite.HistorySampler;
import org.treezag.internal.finite.SitePatterns;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.persistent.EdgeRefresh;
import org.treezag.internal.persistent.JumpKinds;
import org.treezag.internal.persistent.Leaps;
import org.treezag.internal.persistent.SiteUrn;
import org.treezag.internal.persistent.SparseHistory;
import org.treezag.internal.persistent.StarRedraws;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Jumps;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.sampler.SparseTarget;
import org.treezag.internal.sampler.Target;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Models;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;
import org.treezag.testing.Walker;

/**
 * Each move on dates, demographies, site models and the sparse history, on its own. It is made on
 * copies of posterior draws, and every statistic must change by zero on average. Its broken twin is
 * the same move shown a distorted state, so that it aims at the wrong conditional.
 */
class ModelInvarianceTest {
  private static final int DRAWS = 8000;

  /** About 350 comparisons in all, so correct moves fail about once in 2,500 runs. */
  private static final double LIMIT = 5;

  private record Trial(String name, Move move, DoubleConsumer distortion) {}

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void eachMoveKeepsThePosteriorAndItsBrokenTwinDoesNot(boolean skygrid, boolean sparse) {
    Model model =
        Samples.model(
            skygrid
                ? Models.SAMPLED_GTR + Models.CLOCK + Models.SKYGRID
                : Models.SAMPLED_HKY + Models.CLOCK + Models.GROWTH);
    Alignment data = Samples.readDated("small/six-vague.fasta");
    Walker source = new Walker(data, model, ThetaPrior.flat(), sparse, 1).burnIn(500);
    Walker copy = new Walker(data, model, ThetaPrior.flat(), sparse, 2);
    Controls controls = Samples.freeControls();
    List<Trial> trials =
        sparse
            ? sparseTrials((SparseTarget) copy.target, controls)
            : denseTrials(copy.target, controls);
    controls.freeze();
    Map<String, List<BatchSeries>> changes = new LinkedHashMap<>();
    for (int draw = 0; draw < DRAWS; draw++) {
      source.step(3);
      StateWriter state = new StateWriter();
      source.position.save(state);
      double[] before = statistics(source);
      for (Trial trial : trials) {
        for (double factor : new double[] {1, 3}) {
          InvarianceTest.copyWithOwnRandomness(state, copy.target);
          trial.distortion.accept(factor);
          trial.move.make();
          trial.distortion.accept(1 / factor);
          double[] after = statistics(copy);
          List<BatchSeries> series =
              changes.computeIfAbsent(
                  (factor == 1 ? "" : "broken ") + trial.name,
                  key -> Stream.generate(MonteCarlo::series).limit(after.length).toList());
          Arrays.setAll(after, i -> after[i] - before[i]);
          IntStream.range(0, after.length).forEach(i -> series.get(i).add(after[i], 0));
        }
      }
    }
    changes.forEach(
        (name, series) -> {
          List<Estimate> estimates = series.stream().map(MonteCarlo::estimate).toList();
          double worst =
              estimates.stream().mapToDouble(e -> MonteCarlo.distance(e, 0, 0)).max().orElseThrow();
          assertTrue(name.startsWith("broken ") == worst > LIMIT, name + ": " + worst + " errors");
          assertTrue(estimates.stream().anyMatch(e -> e.sd() > 0.05), name + " hardly moves");
        });
  }

  private static DoubleConsumer clock(Position position) {
    Parameter rate = position.model.clock().rate;
    return factor -> rate.set(rate.value() * factor);
  }

  private static List<Trial> denseTrials(Target target, Controls controls) {
    Position position = target.position();
    RankedTree tree = position.tree;
    Demography demography = position.model.demography();
    SitePatterns patterns = new SitePatterns(target.data(), position.model.sites());
    HistorySampler sampler =
        new HistorySampler(position, (FiniteSitesLikelihood) position.likelihood, patterns);
    Jumps jumps = new Jumps(4);
    EdgeCounts counts = new EdgeCounts(tree.nodes());
    SiteCategories categories = new SiteCategories(position, jumps, counts);
    UnaryOperator<Move> drawn =
        move ->
            () -> {
              sampler.draw(jumps);
              jumps.countInto(counts);
              categories.make();
              move.make();
            };
    Interchange interchange =
        new Interchange(position, (FiniteSitesLikelihood) position.likelihood);
    AtomicBoolean blind = new AtomicBoolean();
    DoubleConsumer root =
        factor ->
            tree.setHeight(
                tree.root(),
                tree.floor(tree.root())
                    + factor * factor * (tree.height(tree.root()) - tree.floor(tree.root())));
    return List.of(
        new Trial("nodes", drawn.apply(new NodeWalk(position, counts)), demography::scale),
        new Trial(
            "tips",
            drawn.apply(new TipWalk(position, counts, target.data().times().orElseThrow())),
            demography::scale),
        new Trial("root", drawn.apply(new RootWalk(position, counts)), demography::scale),
        new Trial(
            "shapes",
            drawn.apply(
                () -> {
                  if (blind.get()) {
                    counts.clear();
                  }
                  new LevelRegrafts(position, counts).make();
                  new HeightTrades(position, counts).make();
                }),
            factor -> blind.set(factor > 1)),
        new Trial(
            "stretch",
            drawn.apply(TreeStretch.givenCounts(position, counts, controls)),
            clock(position)),
        new Trial("summed stretch", TreeStretch.summedOut(position, controls), clock(position)),
        new Trial(
            "interchanges",
            () ->
                Tour.walk(
                    tree,
                    8,
                    position.random,
                    node -> {
                      if (node != tree.root() && tree.parent(node) != tree.root()) {
                        interchange.attempt(node);
                      }
                    }),
            demography::scale),
        new Trial("clock", drawn.apply(new ClockDraw(position, counts)), root),
        new Trial("size", new SizeDraw(position), root),
        new Trial(
            "demography",
            demography instanceof Skygrid grid
                ? new SkygridDraws(position, grid)
                : new GrowthWalk(position, (ExponentialGrowth) demography, controls),
            root),
        new Trial(
            "site rates",
            drawn.apply(new SiteRateDraws(position, jumps::histogram, target.data().sites())),
            root),
        new Trial(
            "matrix",
            drawn.apply(
                new SubstitutionDraws(position, new DwellTimes(position, jumps, categories))),
            clock(position)),
        new Trial(
            "regrafts",
            new SummedRegrafts(
                position,
                (FiniteSitesLikelihood) position.likelihood,
                patterns,
                new Homoplasy(position, target.data().sites(), controls),
                controls),
            demography::scale));
  }

  private static List<Trial> sparseTrials(SparseTarget target, Controls controls) {
    Position position = target.position();
    SparseHistory history = target.history();
    SiteUrn rates = new SiteUrn(position, history);
    Map<String, Move> moves = new LinkedHashMap<>();
    moves.put("edges", new EdgeRefresh(position, history, rates));
    moves.put("stars", new StarRedraws(position, history, rates));
    moves.put("leaps", new Leaps(position, history, rates, controls));
    moves.put("matrix", new SubstitutionDraws(position, new JumpKinds(position, history, rates)));
    return moves.entrySet().stream()
        .map(
            move ->
                new Trial(
                    move.getKey(),
                    () -> List.of(rates, move.getValue()).forEach(Move::make),
                    clock(position)))
        .toList();
  }

  private static double[] statistics(Walker walker) {
    RankedTree tree = walker.position.tree;
    double jumps = 0;
    if (walker.target instanceof SparseTarget sparse) {
      int[] histogram = sparse.history().histogram();
      jumps = IntStream.range(0, histogram.length).map(count -> count * histogram[count]).sum();
    }
    return DoubleStream.concat(
            Arrays.stream(walker.process.values()),
            DoubleStream.of(
                // A broken move can change theta by so much that the error of its mean hides it.
                Math.log(walker.position.model.theta()),
                jumps,
                tree.height(2),
                tree.height(3),
                tree.edgeLength(0),
                tree.sibling(1) < tree.leaves() ? 1 : 0))
        .toArray();
  }
}
