package org.treezag.internal.sampler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.Alignment;
import org.treezag.internal.infinite.InfiniteSitesLikelihood;
import org.treezag.internal.infinite.PerfectPhylogeny;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;
import org.treezag.reference.ExactInfiniteSites;
import org.treezag.reference.Topology;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;

/** How often each ranked topology is visited, against its exact probability. */
class TopologyFrequencyTest {
  private static final Alignment DATA = Samples.of("infinite-sites", "100 100 100 011 000");
  private static final ThetaPrior PRIOR = ThetaPrior.parse("gamma(2, 1)");
  private static final Model MODEL = Model.of(MutationModel.infiniteSites());
  private static final int STEPS = 600_000;

  /** Over all 15 topologies, a correct sampler exceeds this about once in 5,000 runs. */
  private static final double LIMIT = 4.5;

  private static Controls controls() {
    Map<String, Double> given =
        Map.of("theta-speed", 4.0, "theta-sd", 3.0, "times-sd", 1.0, "metropolis-rate", 10.0);
    return new Controls(
        name ->
            given.containsKey(name) ? OptionalDouble.of(given.get(name)) : OptionalDouble.empty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"zigzag", "hybrid", "metropolis", "gibbs-zigzag"})
  void frequenciesAreExact(String sampler) {
    SummedTarget target = SummedTarget.start(DATA, MODEL, PRIOR, 1);
    Kernel kernel =
        switch (sampler) {
          case "metropolis" -> Metropolis.kernel(target, controls(), new StepPaths());
          case "gibbs-zigzag" -> GibbsZigZag.kernel(target, controls(), new StepPaths());
          default ->
              new ZigZagKernel(target, sampler.equals("hybrid"), controls(), new StepPaths());
        };
    double worst = worstDistance(kernel, target.position().tree);
    assertTrue(worst < LIMIT, "off by " + worst + " errors");
  }

  @Test
  void aSlightlyBiasedPivotIsCaught() {
    RandomStream random = new RandomStream(1);
    RankedTree tree =
        new RankedTree(DATA.n()) {
          @Override
          public int pivot(int lower, boolean second) {
            boolean biased = random.uniform() < 0.2;
            return super.pivot(lower, biased ? child(lower, 1) < child(lower, 0) : second);
          }
        };
    EdgeCounts counts = new PerfectPhylogeny(DATA).drawTree(tree, random);
    ModelState state = ModelState.of(MODEL, PRIOR, 0);
    Position position =
        new Position(tree, state, new InfiniteSitesLikelihood(tree, state, counts), random);
    SummedTarget target = new InfiniteSitesTarget(DATA, MODEL, position, counts);
    double worst =
        worstDistance(new ZigZagKernel(target, false, controls(), new StepPaths()), tree);
    assertTrue(worst > LIMIT, "off by only " + worst + " errors");
  }

  private static double worstDistance(Kernel kernel, RankedTree tree) {
    Map<Topology, Double> exact = new ExactInfiniteSites(DATA, PRIOR).probabilities();
    assertEquals(15, exact.size());
    Map<Topology, BatchSeries> visits = new HashMap<>();
    exact.keySet().forEach(topology -> visits.put(topology, MonteCarlo.series()));
    for (int i = 0; i < STEPS; i++) {
      kernel.beginStep();
      kernel.runTo(ZigZagKernel.STEP);
      BatchSeries visited = visits.get(Topology.of(tree));
      assertTrue(visited != null, "a tree that does not fit the data");
      visits.values().forEach(series -> series.add(series == visited ? 1 : 0, 0));
    }
    return exact.keySet().stream()
        .mapToDouble(t -> MonteCarlo.distance(MonteCarlo.estimate(visits.get(t)), exact.get(t), 0))
        .max()
        .orElseThrow();
  }
}
