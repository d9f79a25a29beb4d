package org.treezag.job.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.treezag.job.report.Wording;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.model.Model;

/**
 * Made-up posteriors, lognormal like their priors, whose sd on the log scale says what was learnt.
 */
class PriorWarningsTest {
  private static final Model MODEL =
      Model.parse(
          "hky(lognormal(0, 2); dirichlet(4)) | clock-rate=lognormal(0, 2) | pop-size=lognormal(0, 2)");
  private static final ModelChoice DEFAULTS = ModelChoice.named("hky");

  private static List<String> warnings(ModelChoice asked, double rate, double size, double kappa) {
    Random random = new Random(1);
    List<Map<String, Double>> points =
        Stream.generate(
                () ->
                    Map.of(
                        "clock_rate", Math.exp(rate * random.nextGaussian()),
                        "pop_size", Math.exp(size * random.nextGaussian()),
                        "kappa", Math.exp(kappa * random.nextGaussian())))
            .limit(4000)
            .toList();
    return PriorWarnings.of(
        MODEL,
        asked,
        new Draws(points),
        new Wording("years", false),
        List.of("clock_rate", "pop_size", "kappa"));
  }

  private static void assertOnly(String start, List<String> warnings) {
    assertTrue(warnings.size() == 1 && warnings.get(0).startsWith(start), warnings.toString());
  }

  @Test
  void informativeDataRaiseNoWarning() {
    assertEquals(List.of(), warnings(DEFAULTS, 0.1, 0.1, 0.1));
  }

  @Test
  void eachVaguePosteriorNamesItsPrior() {
    assertOnly("the dates say little", warnings(DEFAULTS, 1.5, 0.1, 0.1));
    assertOnly(
        "the answer rests on a prior: scaled tenfold, the default prior of pop-size",
        warnings(DEFAULTS, 0.1, 0.8, 0.1));
    assertOnly("scaled tenfold, the default prior of kappa", warnings(DEFAULTS, 0.1, 0.1, 0.8));
  }

  @Test
  void aPriorThatTheUserGaveIsNotVaried() {
    assertEquals(List.of(), warnings(DEFAULTS.with("pop-size", "lognormal(0, 2)"), 0.1, 0.8, 0.1));
  }
}
