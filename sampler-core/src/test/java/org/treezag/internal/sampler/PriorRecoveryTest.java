package org.treezag.internal.sampler;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.Alignment;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.simulate.Simulation;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Models;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;
import org.treezag.testing.Walker;

/** With every site missing, a chain must agree with direct simulation on everything. */
class PriorRecoveryTest {
  private static final int N = 7;

  @ParameterizedTest
  @ValueSource(
      strings = {
        Models.SAMPLED_GTR + Models.CLOCK,
        Models.SAMPLED_HKY + Models.CLOCK + " | population=exponential | growth-rate=gamma(2, 4)",
        "jc69" + Models.CLOCK + Models.SKYGRID
      })
  void theChainGivesBackThePrior(String text) {
    Model model = Samples.model(text);
    Map<String, BatchSeries> direct = new HashMap<>();
    for (int seed = 0; seed < 20_000; seed++) {
      Simulation simulation = Models.simulate(model, N, 1, seed);
      BiConsumer<String, Double> add =
          (name, value) -> direct.computeIfAbsent(name, key -> MonteCarlo.series()).add(value, 0);
      simulation.truth().forEach(add);
      add.accept("tree_height", simulation.height());
    }
    Alignment nothing = Models.withGaps(Models.simulate(model, N, 2, 1).data(), 1, 2, 1);
    Stream.of(false, true)
        .parallel()
        .forEach(
            sparse -> {
              Map<String, Estimate> sampled =
                  new Walker(nothing, model, ThetaPrior.flat(), sparse, 1)
                      .burnIn(500)
                      .estimates(30_000);
              direct.forEach(
                  (name, series) -> {
                    Estimate prior = MonteCarlo.estimate(series);
                    MonteCarlo.assertNear(name, sampled.get(name), prior.mean(), prior.mcse());
                  });
              MonteCarlo.assertNear("clock rate", sampled.get("clock_rate"), 0.04, 0);
              MonteCarlo.assertNear("size", sampled.get("pop_size"), 2, 0);
            });
  }
}
