package org.treezag.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.store.Table;

/** Runs with very much or nothing at all to show. */
class ReportLimitsTest {
  @TempDir Path scratch;

  @Test
  void aRunWhoseChainsAllFailedShowsWhy() throws Exception {
    MadeUpRun run =
        new MadeUpRun()
            .with(Table.DATASETS, "SELECT 'd' AS dataset_id")
            .with(Table.CHAINS, "SELECT 'failed' AS status, 'theta ran away' AS error")
            .with(
                Table.SUMMARY,
                """
                SELECT statistic, 'c' AS cell_id, 'd' AS dataset_id, 'data' AS dataset, 5 AS n,
                  'jc69' AS model, 'jc69' AS model_spec, 'flat' AS prior, 'zigzag' AS sampler,
                  1 AS failed_chains, false AS reliable, '1 of 1 chains failed' AS doubt
                FROM VALUES 'theta', 'tree_height' AS s(statistic)""");
    Browser.Shown shown = Browser.openCleanly(Report.html(run.spark), scratch);
    assertEquals(List.of("✗ Do not rely on this answer yet"), shown.verdicts());
    assertEquals(List.of("Cells"), shown.sections());
    assertTrue(shown.text().contains("theta ran away"));
  }

  @Test
  @Tag("slow")
  void tenThousandCellsMakeASmallPage() throws Exception {
    String cells =
        """
        (SELECT id, left(md5(string(id)), 16) AS cell_id, cell_id AS chain_id,
          string(id DIV 4) AS dataset_id, 'data set ' || id DIV 400 AS dataset, 10 + id DIV 4 AS n,
          element_at(array('zigzag', 'hybrid', 'metropolis', 'gibbs-zigzag'), int(id % 4) + 1)
            AS sampler
        FROM range(10000))""";
    MadeUpRun run =
        new MadeUpRun()
            .with(Table.DATASETS, "SELECT id AS dataset_id, 2 AS true_theta FROM range(2500)")
            .with(Table.CHAINS, "SELECT *, 'done' AS status FROM " + cells)
            .with(
                Table.SUMMARY,
                """
                SELECT *, 'jc69' AS model, 'jc69' AS model_spec, 'gamma(2, 1)' AS prior, 50 AS sites,
                  false AS reliable, repeat('log_likelihood has ESS 123 (needs 400); ', 4) AS doubt,
                  1 + rand(1) AS mean, rand(2) / 50 AS mcse, rand(3) AS q025, 1 + rand(4) AS q500,
                  2 + rand(5) AS q975, 400 * rand(6) AS ess, 1 + rand(7) AS rhat, 1024 AS length,
                  exp(rand(8)) AS ess_per_second, 0 AS kept_from, 0 AS failed_chains
                FROM VALUES 'theta', 'tree_height' AS s(statistic),"""
                    + cells)
            .with(
                Table.TRACE,
                "SELECT cell_id, cell_id || chain AS chain_id, time, 3 * rand(9) AS theta,"
                    + " 3 * rand(10) AS tree_height"
                    + " FROM range(4) AS c(chain), range(0, 1024, 4) AS t(time), "
                    + cells);
    String page = Report.html(run.spark);
    assertTrue(page.getBytes(UTF_8).length < 10_000_000, page.length() + " characters");
    Browser.Shown shown = Browser.openCleanly(page, scratch);
    assertEquals(List.of("✗ 10,000 of 10,000 cells are not reliable"), shown.verdicts());
    assertEquals(25, shown.ascending().size());
  }
}
