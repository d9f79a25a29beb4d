package org.treezag.job.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.store.Table;

/** Every cell's draws are 1 to 99, so each study's true values set its ranks exactly. */
class CalibrationQueryTest {
  private static final int REPLICATES = 400;
  private static final Map<String, Row> THETA_ROWS = new HashMap<>();
  private static final List<String> KAPPA_HISTOGRAMS = new ArrayList<>();
  private static MadeUpRun run;

  @BeforeAll
  static void analyse() throws IOException {
    String cells =
        """
        (SELECT study AS dataset, study || id AS cell_id, study || id AS chain_id, id,
          study || id AS dataset_id, 0.5 + CASE study
            WHEN 'biased' THEN floor(100 * pow((id + 0.5) / %1$d, 1.4))
            WHEN 'narrow' THEN IF(id < 40, 99 * (id %% 2), id %% 100)
            WHEN 'noisy' THEN pmod(hash(id), 100)
            ELSE id %% 100 END AS value
        FROM range(%1$d), VALUES 'flat', 'noisy', 'biased', 'narrow', 'short' AS s(study))"""
            .formatted(REPLICATES);
    run =
        new MadeUpRun()
            .with(
                Table.DATASETS,
                "SELECT *, value AS true_theta, id % 100 + 0.5 AS true_height,"
                    + " IF(dataset = 'biased', map('kappa', 100 + value), NULL) AS truth,"
                    + " 'gamma(2, 1)' AS sim_theta_prior FROM "
                    + cells)
            .with(Table.CHAINS, "SELECT *, 1 AS kept_from, 'done' AS status FROM " + cells)
            .with(
                Table.SUMMARY,
                "SELECT *, 0 AS failed_chains, false AS reliable, 5 AS n, 'zigzag' AS sampler,"
                    + " 'jc69' AS model, 'jc69' AS model_spec, 'gamma(2, 1)' AS prior, 8 AS sites"
                    + " FROM VALUES 'theta', 'tree_height', 'kappa' AS s(statistic), "
                    + cells)
            // Burn-in at time 0 and the odd times hold values that must be passed over.
            .with(
                Table.TRACE,
                "SELECT *, IF(time % 2 = 0, time / 2, -1) AS theta, time / 2 AS tree_height,"
                    + " map('kappa', 100 + time / 2) AS parameters FROM "
                    + cells
                    + ", range(199) AS r(time) WHERE time < 99 OR cell_id != 'short7'");
    for (Row row : run.analyse("calibration.sql")) {
      if (row.getAs("statistic").equals("theta")) {
        THETA_ROWS.put(row.getAs("dataset"), row);
      } else if (row.getAs("statistic").equals("kappa")) {
        KAPPA_HISTOGRAMS.add(row.getAs("histogram"));
      }
    }
  }

  private static double number(String study, String column) {
    return THETA_ROWS.get(study).<Number>getAs(column).doubleValue();
  }

  private static String text(String study, String column) {
    return THETA_ROWS.get(study).getAs(column);
  }

  @Test
  void uniformRanksPass() {
    assertEquals("pass", text("flat", "verdict"));
    assertEquals("pass", text("noisy", "verdict"));
    assertEquals("16 ".repeat(25).trim(), text("flat", "histogram"));
    assertEquals(0.95, number("flat", "coverage"), 1e-12);
    assertEquals(1, number("flat", "p_shape"), 1e-12);
    assertEquals(0.01 / 33, number("flat", "p_limit"), 1e-15);
  }

  @Test
  void aBiasedOrTooNarrowPosteriorFails() {
    assertEquals("fail", text("biased", "verdict"));
    assertTrue(number("biased", "p_shape") < 1e-6);
    assertEquals("fail", text("narrow", "verdict"));
    assertTrue(number("narrow", "p_coverage") < 1e-6);
  }

  @Test
  void aFurtherStatisticIsRankedWhereverItHasATrueValue() {
    assertEquals(List.of(text("biased", "histogram")), KAPPA_HISTOGRAMS);
  }

  @Test
  void aReplicateWithTooFewDrawsIsNotDropped() {
    assertEquals("incomplete", text("short", "verdict"));
    assertEquals(1, number("short", "missing"));
  }

  @Test
  void pValuesMatchCommonsMath() {
    BinomialDistribution binomial = new BinomialDistribution(REPLICATES, 0.95);
    double[] flat = new double[25];
    Arrays.fill(flat, REPLICATES / 25.0);
    for (String study : List.of("noisy", "biased", "narrow")) {
      long[] counts =
          Arrays.stream(text(study, "histogram").split(" ")).mapToLong(Long::parseLong).toArray();
      assertEquals(
          new ChiSquareTest().chiSquareTest(flat, counts), number(study, "p_uniform"), 1e-9);
      int covered = (int) Math.round(REPLICATES * number(study, "coverage"));
      double tail =
          Math.min(
              binomial.cumulativeProbability(covered),
              1 - binomial.cumulativeProbability(covered - 1));
      assertEquals(Math.min(1, 2 * tail), number(study, "p_coverage"), 1e-9);
    }
  }

  @Test
  void theReportLeadsWithTheVerdictAndDrawsTheRanks(@TempDir Path scratch) throws Exception {
    Browser.Shown shown = Browser.openCleanly(Report.html(run.spark), scratch);
    assertEquals(List.of("✗ Calibration fails for 5 of 11 rank histograms"), shown.verdicts());
    assertEquals(List.of("Rank histograms", "Cells"), shown.sections());
    assertEquals(2 * 11, shown.plots().size());
  }
}
