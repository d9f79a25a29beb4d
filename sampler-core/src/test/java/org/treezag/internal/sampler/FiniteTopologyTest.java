package org.treezag.internal.sampler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.Alignment;
import org.treezag.internal.record.BatchSeries;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;
import org.treezag.reference.BruteForce;
import org.treezag.reference.Topology;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;
import org.treezag.testing.Walker;

/**
 * How often each ranked topology is visited under finite sites, against draws from the prior
 * weighted by the likelihood.
 */
class FiniteTopologyTest {
  private static final Alignment DATA = Samples.of(Samples.HKY, "AACGT AGCGN GGTGT GATRT");
  private static final MutationModel MODEL = MutationModel.parse(Samples.HKY);
  private static final ThetaPrior PRIOR = ThetaPrior.parse("gamma(2, 1)");
  private static final Map<Topology, SummaryStatistics> WEIGHED =
      BruteForce.topologies(DATA, MODEL, 100_000);

  /**
   * Over 18 topologies and two histories, a correct sampler exceeds this about once in 1,000 runs.
   */
  private static final double LIMIT = 4.5;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void frequenciesMatchBruteForce(boolean sparse) {
    double worst = worstDistance(MODEL, sparse);
    assertTrue(worst < LIMIT, "off by " + worst + " errors");
  }

  @Test
  void anotherKappaIsCaught() {
    assertTrue(worstDistance(MutationModel.parse(Samples.HKY.replace("(5", "(2")), false) > LIMIT);
  }

  private static double worstDistance(MutationModel model, boolean sparse) {
    assertEquals(18, WEIGHED.size());
    Walker walker = new Walker(DATA, Model.of(model), PRIOR, sparse, 1).burnIn(500);
    Map<Topology, BatchSeries> visits = new HashMap<>();
    WEIGHED.keySet().forEach(topology -> visits.put(topology, MonteCarlo.series()));
    for (int i = 0; i < 200_000; i++) {
      walker.step(1);
      BatchSeries visited = visits.get(Topology.of(walker.position.tree));
      visits.values().forEach(series -> series.add(series == visited ? 1 : 0, 0));
    }
    return WEIGHED.entrySet().stream()
        .mapToDouble(
            one ->
                MonteCarlo.distance(
                    MonteCarlo.estimate(visits.get(one.getKey())),
                    one.getValue().getMean(),
                    one.getValue().getStandardDeviation() / Math.sqrt(one.getValue().getN())))
        .max()
        .orElseThrow();
  }
}
