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
import org.treezag.internal.infinite.CountPulls;
import org.treezag.internal.infinite.EdgeCounts;
import org.treezag.internal.infinite.InfiniteSitesLikelihood;
import org.treezag.internal.infinite.PerfectPhylogeny;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.posterior.PriorDensity;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.tree.RankedTree;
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
  private static final int STEPS = 600_000;

  /** Over all 15 topologies, a correct sampler exceeds this about once in 5,000 runs. */
  private static final double LIMIT = 4.5;

  private static Controls controls(double metropolisRate) {
    return new Controls(fixed(4), fixed(3), fixed(1), fixed(metropolisRate));
  }

  private static Control fixed(double value) {
    return new Control(OptionalDouble.of(value), value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zigzag", "hybrid", "metropolis", "gibbs-zigzag"})
  void frequenciesAreExact(String sampler) {
    Target target = Target.start(DATA, MutationModel.infiniteSites(), PRIOR, 1);
    Position position = target.position();
    Controls controls = controls(sampler.equals("hybrid") ? 10 : 0);
    Kernel kernel =
        switch (sampler) {
          case "metropolis" -> new MetropolisKernel(position, controls, new StepPaths());
          case "gibbs-zigzag" -> new GibbsZigZagKernel(target, controls, new StepPaths(), 2);
          default -> new ZigZagKernel(position, target.newPulls(), controls, new StepPaths());
        };
    double step = sampler.equals("gibbs-zigzag") ? GibbsZigZagKernel.STEP : ZigZagKernel.STEP;
    double worst = worstDistance(kernel, step, position.tree);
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
    Position position =
        new Position(
            tree, 2, new InfiniteSitesLikelihood(tree, counts), PriorDensity.of(PRIOR), random);
    Kernel kernel =
        new ZigZagKernel(position, new CountPulls(tree, counts, 1), controls(0), new StepPaths());
    double worst = worstDistance(kernel, ZigZagKernel.STEP, tree);
    assertTrue(worst > LIMIT, "off by only " + worst + " errors");
  }

  private static double worstDistance(Kernel kernel, double step, RankedTree tree) {
    Map<Topology, Double> exact = new ExactInfiniteSites(DATA, PRIOR).probabilities();
    assertEquals(15, exact.size());
    Map<Topology, BatchSeries> visits = new HashMap<>();
    exact.keySet().forEach(topology -> visits.put(topology, MonteCarlo.series()));
    for (int i = 0; i < STEPS; i++) {
      kernel.beginStep();
      kernel.runTo(step);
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
