package org.treezag.chain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.record.SampleGrid;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.stats.Batch;
import org.treezag.testing.Models;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;

/** A chain's path must not depend on how it is cut, watched or extended. */
class ContinuationTest {
  private static final class Log implements Recorder {
    final List<TracePoint> points = new ArrayList<>();
    final Map<Double, String> trees = new TreeMap<>();

    @Override
    public void point(TracePoint point) {
      points.add(point);
    }

    @Override
    public void tree(double time, String newick) {
      trees.put(time, newick);
    }
  }

  private static Posterior simulated(int model, int n, long seed) {
    String name = model < 2 ? "infinite-sites" : Samples.FINITE_MODELS.get(model - 2);
    Alignment data = Simulator.simulate(MutationModel.parse(name), n, 4, 30, seed).data();
    return MonteCarlo.posterior(data, name, Samples.PRIORS.get(1 + (int) (seed & 0xff) % 3));
  }

  @Property(tries = 80, seed = "1")
  void aRestoredChainContinuesBitForBit(
      @ForAll Sampler sampler,
      @ForAll @IntRange(max = 7) int model,
      @ForAll @IntRange(min = 2, max = 40) int n,
      @ForAll long seed) {
    Posterior posterior = simulated(model, n, seed);
    ChainSettings settings = ChainSettings.of(sampler, 40).withTraceEvery(0.3).withTreesEvery(7);
    Log straight = new Log();
    Chain whole = Chain.start(posterior, settings, seed);
    whole.advance(90, straight);

    Log pieces = new Log();
    Chain cut = Chain.start(posterior, settings, seed);
    while (!cut.advance(90, pieces, () -> true)) {
      cut = Chain.restore(posterior, ChainSettings.parse(settings.toString()), cut.save());
    }
    assertEquals(300, straight.points.size());
    assertEquals(straight.points, pieces.points);
    assertEquals(straight.trees, pieces.trees);
    assertArrayEquals(whole.save(), cut.save());
  }

  @Property(tries = 60, seed = "1")
  void soDoesOneOfAnyModel(
      @ForAll @IntRange(max = 7) int index,
      @ForAll @IntRange(min = 2, max = 30) int n,
      @ForAll boolean sparse,
      @ForAll long seed) {
    Model model = Samples.model(Models.ALL.get(index));
    Posterior posterior = Posterior.of(Models.data(model, n, 20, seed), model, Models.prior(model));
    assertRestoresExactly(
        posterior.withSparseHistory(sparse && !model.mutations().isInfiniteSites()),
        Sampler.GIBBS_ZIGZAG,
        seed);
  }

  /**
   * As the carriers grow in number, the site's probability falls through every threshold of
   * scaling.
   */
  @ParameterizedTest
  @ValueSource(ints = {20, 40, 55, 60, 65, 70, 85, 120})
  void soDoesOneWithASiteNearUnderflow(int carriers) {
    Alignment plain = Simulator.simulate(MutationModel.parse("jc69"), 300, 20, 200, 1).data();
    List<String> sequences =
        IntStream.range(0, 300)
            .mapToObj(i -> plain.haplotype(plain.haplotypeOf(i)) + (i < carriers ? "A" : "C"))
            .toList();
    Alignment data =
        Samples.of(plain.alphabet(), sequences).withUnlistedSites(new int[] {30_000, 0, 0, 0});
    assertRestoresExactly(
        MonteCarlo.posterior(data, "jc69", "flat").withSparseHistory(false),
        Sampler.GIBBS_ZIGZAG,
        1);
  }

  private static void assertRestoresExactly(Posterior posterior, Sampler sampler, long seed) {
    ChainSettings settings = ChainSettings.of(sampler, 3);
    Chain whole = Chain.start(posterior, settings, seed);
    whole.advance(7.5, point -> {});
    Chain cut = Chain.start(posterior, settings, seed);
    for (double length = 1.5; length <= 7.5; length += 1.5) {
      cut.advance(length, point -> {});
      cut = Chain.restore(posterior, settings, cut.save());
    }
    assertArrayEquals(whole.save(), cut.save());
  }

  @ParameterizedTest
  @EnumSource(Sampler.class)
  void anExtendedChainEqualsOneLongRun(Sampler sampler) {
    Posterior posterior = simulated(0, 8, 3);
    ChainSettings settings = ChainSettings.of(sampler, 10);
    double length = 100_000;
    Log straight = new Log();
    Chain whole = Chain.start(posterior, settings, 5);
    whole.advance(length, straight);

    Log stages = new Log();
    Chain extended = Chain.start(posterior, settings, 5);
    for (double stop : new double[] {10.3, 3000, length}) {
      extended.advance(stop, stages);
    }
    stages.points.removeIf(p -> !SampleGrid.holds(settings.traceSpacing(length), p.time()));
    stages.trees.keySet().removeIf(t -> !SampleGrid.holds(settings.treeSpacing(length), t));
    assertEquals(straight.points, stages.points);
    assertEquals(straight.trees, stages.trees);
    assertArrayEquals(whole.save(), extended.save());
    List<Batch> batches = whole.batches(Statistic.THETA);
    assertTrue(batches.size() <= 256);
    assertEquals(length, batches.stream().mapToDouble(Batch::weight).sum());
  }

  @ParameterizedTest
  @EnumSource(names = {"ZIGZAG", "HYBRID", "GIBBS_ZIGZAG"})
  void pathIntegralsEqualAveragesOverAFineGrid(Sampler sampler) {
    ChainSettings settings = ChainSettings.of(sampler, 10).withTraceEvery(1e-4);
    Chain chain = Chain.start(simulated(0, 8, 3), settings, 5);
    Log log = new Log();
    chain.advance(20, log);
    Map<Statistic, double[]> traces =
        Map.of(
            Statistic.THETA, log.points.stream().mapToDouble(TracePoint::theta).toArray(),
            Statistic.TREE_HEIGHT,
                log.points.stream().mapToDouble(TracePoint::treeHeight).toArray(),
            Statistic.TREE_LENGTH,
                log.points.stream().mapToDouble(TracePoint::treeLength).toArray());
    traces.forEach(
        (statistic, values) -> {
          Batch exact = chain.batches(statistic).stream().reduce(Batch::merge).orElseThrow();
          double mean = Arrays.stream(values).average().orElseThrow();
          double square = Arrays.stream(values).map(x -> x * x).average().orElseThrow();
          assertEquals(mean, exact.mean(), 1e-3 * mean);
          assertEquals(square - mean * mean, exact.variance(), 3e-3 * exact.variance());
        });
  }

  @Test
  void seedsGiveDifferentStartingTrees() {
    ChainSettings settings = ChainSettings.of(Sampler.METROPOLIS, 0).withTreesEvery(1);
    for (int model : new int[] {0, 3}) {
      List<String> shapes = new ArrayList<>();
      for (long seed = 1; seed <= 2; seed++) {
        Log log = new Log();
        Chain.start(simulated(model, 30, 3), settings, seed).advance(1, log);
        shapes.add(log.trees.get(1.0).replaceAll(":[0-9.]+", ""));
      }
      assertNotEquals(shapes.get(0), shapes.get(1));
    }
  }

  @Test
  void aStateThatDoesNotFitIsRefused() {
    Posterior posterior = simulated(0, 8, 3);
    ChainSettings settings = ChainSettings.of(Sampler.ZIGZAG, 10);
    byte[] state = Chain.start(posterior, settings, 1).save();
    assertThrows(BadInputException.class, () -> Chain.restore(simulated(0, 8, 4), settings, state));
    byte[] truncated = Arrays.copyOf(state, state.length / 2);
    assertThrows(BadInputException.class, () -> Chain.restore(posterior, settings, truncated));
    state[3]++;
    assertThrows(BadInputException.class, () -> Chain.restore(posterior, settings, state));
  }
}
