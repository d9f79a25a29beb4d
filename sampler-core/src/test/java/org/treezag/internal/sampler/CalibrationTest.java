package org.treezag.internal.sampler;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.internal.simulate.Simulation;
import org.treezag.model.Model;
import org.treezag.testing.Models;
import org.treezag.testing.Samples;
import org.treezag.testing.Walker;

/**
 * Simulation-based calibration. Each replicate draws the truth from the prior, so its rank among
 * the posterior's draws is uniform. The ranks' mean shows a bias, and their spread a wrong width.
 */
class CalibrationTest {
  private static final int DRAWS = 9;

  /** About 300 comparisons in all, so a correct sampler fails about once in 500 runs. */
  private static final double LIMIT = 4.5;

  private static final String SAMPLED_ALL =
      "gtr | rates=dirichlet(2) | frequencies=dirichlet(4) | gamma-shape=gamma(2, 2) | invariant=uniform(0, 0.8)";
  private static final String SLOW_CLOCK = " | clock-rate=gamma(4, 1000) | pop-size=gamma(4, 2)";

  @ParameterizedTest
  @ValueSource(strings = {Models.SAMPLED_HKY, SAMPLED_ALL})
  void fiveSamples(String model) {
    assertCalibrated(worst(model, model, 5, 12, 600, false));
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(
      strings = {
        Models.SAMPLED_HKY,
        SAMPLED_ALL,
        "jc69" + SLOW_CLOCK + Models.GROWTH,
        "jc69" + SLOW_CLOCK + Models.SKYGRID
      })
  void thirtySamplesWithGapsAndPartialDates(String model) {
    assertCalibrated(worst(model, model, 30, 200, 300, false));
  }

  @Test
  @Tag("slow")
  void aSparseHistory() {
    String model = Models.SAMPLED_HKY + SLOW_CLOCK + Models.GROWTH;
    assertCalibrated(worst(model, model, 30, 200, 300, true));
  }

  @Test
  void anotherPriorIsCaught() {
    String model = "jc69" + Models.CLOCK;
    assertTrue(
        worst(model, model.replace("gamma(4, 2)", "gamma(4, 2.5)"), 5, 12, 600, false).getValue()
            > LIMIT);
  }

  private static void assertCalibrated(Map.Entry<String, Double> worst) {
    assertTrue(worst.getValue() < LIMIT, worst + " errors");
  }

  private static Map.Entry<String, Double> worst(
      String truth, String fitted, int n, int sites, int replicates, boolean sparse) {
    List<Map<String, Integer>> ranks =
        IntStream.range(0, replicates)
            .parallel()
            .mapToObj(
                seed -> ranks(Samples.model(truth), Samples.model(fitted), n, sites, sparse, seed))
            .toList();
    Map<String, Double> distances = new TreeMap<>();
    for (String name : ranks.get(0).keySet()) {
      for (int power : new int[] {1, 2}) {
        IntToDoubleFunction moment = rank -> Math.pow(rank - DRAWS / 2.0, power);
        SummaryStatistics uniform = new SummaryStatistics();
        IntStream.rangeClosed(0, DRAWS).mapToDouble(moment).forEach(uniform::addValue);
        double mean =
            ranks.stream().mapToDouble(one -> moment.applyAsDouble(one.get(name))).sum()
                / replicates;
        distances.put(
            name + "^" + power,
            Math.abs(mean - uniform.getMean())
                / Math.sqrt(uniform.getPopulationVariance() / replicates));
      }
    }
    return Collections.max(distances.entrySet(), Map.Entry.comparingByValue());
  }

  private static Map<String, Integer> ranks(
      Model truth, Model fitted, int n, int sites, boolean sparse, long seed) {
    Simulation simulation = Models.simulate(truth, n, sites, seed);
    Map<String, Double> values = new HashMap<>(simulation.truth());
    values.put("theta", simulation.theta());
    values.put("tree_height", simulation.height());
    Walker walker =
        new Walker(
                Models.withGaps(simulation.data(), 1, sites / 10, seed),
                fitted,
                Models.prior(fitted),
                sparse,
                ~seed)
            .burnIn(2 * n + 20);
    Map<String, Integer> ranks = new HashMap<>();
    for (int draw = 0; draw < DRAWS; draw++) {
      walker.step(n + 3);
      double[] drawn = walker.process.values();
      values.forEach(
          (name, value) ->
              ranks.merge(
                  name,
                  drawn[walker.process.statistics().indexOf(name)] < value ? 1 : 0,
                  Integer::sum));
    }
    return ranks;
  }
}
