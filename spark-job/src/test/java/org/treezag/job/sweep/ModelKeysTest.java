package org.treezag.job.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.BadInputException;

class ModelKeysTest {
  private SweepFolder folder;

  @BeforeEach
  void writeData(@TempDir Path path) {
    folder = new SweepFolder(path);
    SweepFolder.write(
        path.resolve("dated.fa"),
        ">a|2001.5\nAACCGGTTAC\n>b|2004.5\nGACTGGTTAC\n>c|2009.25\nAACCGGCTAA\n");
  }

  private Plan plan(String dataset, String sampler, String prior) {
    return folder.load(
        "experiments = [{ prior = \"%s\", samplers = [{ type = %s, length = 9 }]\ndatasets = [{ %s }] }]"
            .formatted(prior, sampler, dataset));
  }

  private Plan plan(String dataset) {
    return plan(dataset, "gibbs-zigzag", "flat");
  }

  private static List<String> ids(Plan plan) {
    return plan.cells().stream().map(Cell::id).toList();
  }

  @Test
  void numbersPriorsAndEstimateMixAlongAnAxis() {
    Plan plan =
        plan(
            "file = dna.fa, model = hky, kappa = [2, \"gamma(2, 1)\"], gamma-shape = [null, 0.5],"
                + " frequencies = [estimate, [0.1, 0.2, 0.3, 0.4]]");
    assertEquals(8, plan.cells().size());
    List<String> models = plan.cells().stream().map(Cell::model).toList();
    assertTrue(models.contains("hky(2; 0.1, 0.2, 0.3, 0.4)"), models.toString());
    assertTrue(
        models.contains("hky(gamma(2, 1); dirichlet(4)) | gamma-shape=0.5"), models.toString());
  }

  @Test
  void eachPopulationOfAnAxisTakesItsOwnKeys() {
    Plan plan =
        plan(
            "file = dated.fa, dates = names, model = jc69, growth-rate = 0.1, grid-cells = 3,"
                + " population = [constant, exponential, skygrid]");
    assertEquals(
        List.of("- -", "0.1 -", "- 3"),
        plan.cells().stream()
            .map(Cell::fittedModel)
            .map(m -> m.value("growth-rate").orElse("-") + " " + m.value("grid-cells").orElse("-"))
            .toList());
  }

  @Test
  void aKeyAtItsDefaultLeavesTheIdAlone() {
    assertEquals(
        ids(plan("file = dna.fa, model = hky")),
        ids(plan("file = dna.fa, model = hky, population = constant, invariant = 0")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file = dated.fa, dates = names, model = [jc69, hky], kappa = estimate,"
            + " population = [constant, exponential, skygrid], grid-cells = 3",
        "model = gtr, rates = estimate, population = [exponential, skygrid],"
            + " simulate { n = [5, 50], span = [2, 2000], sites = 9, replicates = 2 }"
      })
  void theResolvedSweepHoldsEveryDefaultAndGivesTheSameCells(String dataset) {
    Plan plan = plan(dataset);
    assertTrue(plan.notes().toString().contains("pop-size = lognormal("), plan.notes().toString());
    assertFalse(plan.resolvedSweep().contains("estimate"), plan.resolvedSweep());
    Plan again = folder.load(plan.resolvedSweep());
    assertEquals(ids(plan), ids(again));
    assertFalse(again.notes().toString().contains("by default"), again.notes().toString());
  }

  @Test
  void eachReplicateDrawsItsOwnTruthAndTheSpanEntersItsId() {
    Plan plan =
        plan(
            "model = hky, kappa = \"uniform(2, 3)\", clock-rate = 0.01, pop-size = \"uniform(1, 2)\","
                + " simulate { n = 5, sites = 50, span = [3, 6], replicates = 2 }");
    List<Map<String, Double>> truths =
        plan.datasets().stream().map(d -> ((SequenceSpec) d).load().truth()).toList();
    assertEquals(4, Set.copyOf(truths).size());
    for (Map<String, Double> truth : truths) {
      assertEquals(
          Set.of("theta", "tree_height", "root_date", "pop_size", "kappa"), truth.keySet());
      assertEquals(2.5, truth.get("kappa"), 0.5);
      assertEquals(2 * truth.get("pop_size") * 0.01 * 50, truth.get("theta"), 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          file = dna.fa, model = hky, kappa = estimate                     | zigzag       | flat        | sampler zigzag does not cover
          model = jc69, invariant = 0.1, simulate {n=5, theta=1, sites=5}  | hybrid       | flat        | sampler hybrid does not cover
          file = dated.fa, dates = names, model = jc69                     | metropolis   | flat        | sampler metropolis does not cover
          file = dated.fa, dates = names, model = jc69                     | gibbs-zigzag | gamma(2, 1) | pop-size takes the place of prior
          model = jc69, simulate { n = 5, span = 2, sites = 5 }            | gibbs-zigzag | gamma(2, 1) | pop-size takes the place of prior
          model = jc69, simulate { n = 5, span = 2, sites = 5, theta = 1 } | gibbs-zigzag | flat        | leave it out
          model = jc69, simulate { n = 5, span = -2, sites = 5 }           | gibbs-zigzag | flat        | span must be 0, or from
          model = jc69, dates = names, simulate { n = 5, sites = 5 }       | gibbs-zigzag | flat        | span, inside simulate
          file = dna.fa, model = hky, kappa = "normal(0, 1)"               | gibbs-zigzag | flat        | kappa must have a prior on positive
          file = dna.fa, model = hky, frequencies = "gamma(1, 1)"          | gibbs-zigzag | flat        | dirichlet
          file = tree.dat, model = infinite-sites, gamma-shape = 1         | gibbs-zigzag | flat        | has no parameter gamma-shape
          file = dna.fa, model = jc69, growth-rate = 1                     | gibbs-zigzag | flat        | needs population = exponential
          file = dna.fa, model = jc69, population = skyline                | gibbs-zigzag | flat        | population must be one of
          file = dna.fa, model = jc69, clock-rate = estimate               | gibbs-zigzag | flat        | one sampling time
          """)
  void refusesWithTheLineAndTheCause(String dataset, String sampler, String prior, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> plan(dataset, sampler, prior)).getMessage();
    assertTrue(message.contains("s.conf, line 2: ") && message.contains(cause), message);
  }
}
