package org.treezag.job.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SequenceSpec;
import org.treezag.job.sweep.SweepFile;
import org.treezag.job.testing.Requirements;

/** The studies' sweep files expand to what their documentation promises. */
class StudySweepsTest {
  private static Plan plan(String name, String... overrides) {
    return SweepFile.load(
        Requirements.checkout().resolve("conf").resolve(name).toString(), List.of(overrides));
  }

  @Test
  void everyCellOfThePaperHasAtLeastItsLength() {
    Map<String, double[]> zigzagHybridMetropolis =
        Map.of(
            "ward", new double[] {1e4, 1e4, 1e6},
            "n-550", new double[] {5e3, 5e3, 1e6},
            "theta-55", new double[] {1e4, 1e4, 1e6},
            "griffiths-tavare", new double[] {5e3, 2e3, 1e6},
            "n-500", new double[] {1200, 1e3, 6e6},
            "sites-200", new double[] {5e3, 2e3, 1e6});
    String data =
        Requirements.sharedFile("data/paper/infinitesites-default.dat").getParent().toString();
    List<Cell> cells = plan("paper.conf", "data-dir=" + data).cells();
    assertEquals(24, cells.size());
    List<String> samplers = List.of("zigzag", "hybrid", "metropolis");
    for (Cell cell : cells) {
      int sampler = samplers.indexOf(cell.chainSettings().sampler().key());
      if (sampler >= 0) {
        double published = zigzagHybridMetropolis.get(cell.dataset().name())[sampler];
        assertTrue(cell.chains() * cell.length() >= published, cell.toString());
      }
    }
  }

  @Test
  void scalingSpansItsSizesAndGrowsByAnOverride() {
    List<Cell> cells = plan("scaling.conf").cells();
    assertEquals(
        List.of(10, 20, 30, 50, 100, 1000, 10000),
        cells.stream().map(cell -> cell.dataset().n()).distinct().sorted().toList());
    assertEquals(3 * cells.size(), plan("scaling.conf", "vars.replicates=9").cells().size());
  }

  @Test
  void theCalibrationOfModelsDrawsEveryKindOfParameter() {
    assertEquals(
        "clock_rate freq_a freq_c freq_g freq_t gamma_shape growth_rate invariant kappa log_pop_size_1 log_pop_size_2 log_pop_size_3 log_pop_size_4 pop_size precision rate_ac rate_ag rate_at rate_cg rate_ct rate_gt root_date theta tree_height",
        plan("calibration-models.conf", "vars.replicates=1").datasets().stream()
            .flatMap(dataset -> ((SequenceSpec) dataset).load().truth().keySet().stream())
            .distinct()
            .sorted()
            .collect(Collectors.joining(" ")));
  }

  @Test
  void calibrationFitsEachReplicateWithThePriorThatMadeIt() {
    List<Cell> cells = plan("calibration.conf").cells();
    assertEquals(3 * 4 * 1000, cells.size());
    for (Cell cell : cells) {
      assertEquals(cell.dataset().simulatedThetaPrior().orElseThrow(), cell.prior());
    }
  }
}
