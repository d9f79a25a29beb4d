package org.treezag.internal.moves;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.treezag.data.Alignment;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.flow.TreeZigZag;
import org.treezag.internal.infinite.CountPulls;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.sampler.History;
import org.treezag.internal.sampler.Kernel;
import org.treezag.internal.sampler.Metropolis;
import org.treezag.internal.sampler.SummedTarget;
import org.treezag.internal.sampler.Target;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;

/**
 * Each move of the Gibbs zig-zag on its own. The paper's Metropolis sampler supplies posterior
 * draws, and the move is made on a copy of each. If it keeps the posterior, then every statistic
 * changes by zero on average.
 */
class InvarianceTest {
  private static final int DRAWS = 20_000;
  private static final int THINNING = 5;

  /** About 300 comparisons in all, so a correct move fails about once in 3,000 runs. */
  private static final double LIMIT = 5;

  private static final String BROKEN = "broken ";

  static Stream<Arguments> posteriors() {
    String quiet = "ACGT".repeat(10);
    String conflicting = "AAC AAC GAC GGC AGC AGT AAN AAT".replaceAll("(\\w+)", "$1" + quiet);
    return Samples.PRIORS.stream()
        .flatMap(
            prior ->
                Stream.of(
                    Arguments.of(
                        "infinite-sites", "1100 1100 1000 1000 0011 0000 0000 0000", prior),
                    Arguments.of(Samples.HKY, conflicting, prior)));
  }

  @ParameterizedTest
  @MethodSource("posteriors")
  void eachMoveKeepsThePosterior(String modelName, String sequences, String priorName) {
    Alignment data = Samples.of(modelName, sequences);
    MutationModel model = MutationModel.parse(modelName);
    SummedTarget source = SummedTarget.start(data, Model.of(model), ThetaPrior.parse(priorName), 1);
    SummedTarget copy = SummedTarget.start(data, Model.of(model), ThetaPrior.parse(priorName), 2);
    Map<String, Move> moves = moves(copy);
    Map<String, List<BatchSeries>> changes = new LinkedHashMap<>();
    Controls controls = Samples.freeControls();
    Kernel metropolis = Metropolis.kernel(source, controls, new StepPaths());
    for (int draw = -1000; draw < DRAWS; draw++) {
      if (draw == 0) {
        controls.freeze();
      }
      for (int scan = 0; scan < THINNING; scan++) {
        metropolis.beginStep();
      }
      StateWriter state = new StateWriter();
      source.position().save(state);
      double[] before = statistics(source.position());
      for (String name : draw < 0 ? List.<String>of() : moves.keySet()) {
        copyWithOwnRandomness(state, copy);
        moves.get(name).make();
        double[] after = statistics(copy.position());
        List<BatchSeries> series = changes.computeIfAbsent(name, key -> new ArrayList<>());
        for (int i = 0; i < before.length; i++) {
          if (series.size() == i) {
            series.add(MonteCarlo.series());
          }
          series.get(i).add(after[i] - before[i], 0);
        }
      }
    }
    changes.forEach(
        (name, series) -> {
          List<Estimate> estimates = series.stream().map(MonteCarlo::estimate).toList();
          double worst =
              estimates.stream().mapToDouble(e -> MonteCarlo.distance(e, 0, 0)).max().orElseThrow();
          assertTrue(name.startsWith(BROKEN) == worst > LIMIT, name + ": " + worst + " errors");
          assertTrue(estimates.stream().anyMatch(e -> e.sd() > 0.05), name + " hardly moves");
        });
  }

  static void copyWithOwnRandomness(StateWriter state, Target copy) {
    StateWriter generator = new StateWriter();
    copy.position().random.save(generator);
    copy.position().restore(new StateReader(state.toBytes()).getSections());
    copy.position().random.restore(new StateReader(generator.toBytes()));
  }

  private static Map<String, Move> moves(SummedTarget target) {
    Position position = target.position();
    History history = target.newHistory(Samples.freeControls());
    EdgeCounts counts = history.counts();
    CountPulls pulls = new CountPulls(position.tree, counts);
    Map<String, Move> moves = new LinkedHashMap<>();
    moves.put("trades", new HeightTrades(position, counts));
    moves.put("level regrafts", new LevelRegrafts(position, counts));
    moves.put("root", new RootWalk(position, counts));
    moves.put("rescale", new Rescaling(position));
    moves.put("theta", new ClockDraw(position, counts));
    moves.put(
        "zig-zag",
        () -> {
          TreeZigZag process = new TreeZigZag(position, pulls, new StepPaths(), 2);
          process.start(0.5, 0);
          process.runTo(0.5);
        });
    EdgeCounts ignored = new EdgeCounts(position.tree.nodes());
    moves.put(BROKEN + "trades", new HeightTrades(position, ignored));
    moves.put(
        BROKEN + "theta",
        () -> {
          double intensity = counts.intensity();
          counts.setIntensity(1.1 * intensity);
          new ClockDraw(position, counts).make();
          counts.setIntensity(intensity);
        });
    moves.replaceAll(
        (name, move) ->
            () -> {
              history.draw().make();
              move.make();
            });
    if (!history.opening().isEmpty()) {
      moves.put("summed out", () -> history.opening().forEach(Move::make));
    }
    return moves;
  }

  private static double[] statistics(Position position) {
    RankedTree tree = position.tree;
    double[] values = {
      position.theta(),
      tree.height(tree.root()),
      tree.length(),
      tree.edgeLength(4),
      tree.edgeLength(7)
    };
    double[] logs = Arrays.copyOf(Arrays.stream(values).map(Math::log).toArray(), 7);
    logs[5] = position.logLikelihood();
    logs[6] = tree.sibling(2) < tree.leaves() ? 1 : 0;
    return logs;
  }
}
