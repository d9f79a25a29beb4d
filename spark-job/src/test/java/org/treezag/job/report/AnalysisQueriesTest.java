package org.treezag.job.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.treezag.job.store.Table;

class AnalysisQueriesTest {
  private final MadeUpRun run = new MadeUpRun();

  /** Gives each cell two statistics: theta is ten times as fast as the cell's stated speed. */
  private MadeUpRun withCells(String cells) {
    return run.with(
        Table.SUMMARY,
        "SELECT *, speed * factor AS ess_per_second, 100 * speed * factor AS ess FROM ("
            + cells
            + "), VALUES ('theta', 10), ('tree_height', 1) AS s(statistic, factor)");
  }

  private static List<Object> column(List<Row> rows, String name) {
    return rows.stream().map(row -> row.<Object>getAs(name)).toList();
  }

  private static double number(Row row, String name) {
    return row.<Number>getAs(name).doubleValue();
  }

  @Test
  void scalingRecoversAnExponentWithoutTheUnreliableCells() throws IOException {
    List<Row> fits =
        withCells(
                """
                SELECT *, sampler || n AS cell_id, 'infinite-sites' AS model, 5 AS sim_theta,
                  n AS sites, n <= last AS reliable, IF(n <= last, pow(n, -1.5), 1e6) AS speed
                FROM VALUES 10, 100, 1000, 10000 AS a(n),
                  VALUES ('metropolis', 10), ('zigzag', 1000) AS b(sampler, last)""")
            .analyse("scaling.sql");
    assertEquals(List.of("n", "n"), column(fits, "axis"));
    assertEquals(List.of(3L, 1L), column(fits, "cells_left_out"));
    assertNull(fits.get(0).getAs("exponent"));
    assertEquals(1.5, number(fits.get(1), "exponent"), 1e-9);
    assertEquals(0, number(fits.get(1), "exponent_error"), 1e-6);
    assertEquals(1000, number(fits.get(1), "fitted_to"));
  }

  @Test
  void samplersAreComparedWithTheFastestReliableOne() throws IOException {
    List<Row> rows =
        withCells(
                """
                SELECT *, sampler AS cell_id FROM VALUES ('zigzag', true, 8, 5.0, 0.03),
                  ('hybrid', true, 2, 5.1, 0.04), ('metropolis', false, 80, 4.0, 0.04)
                  AS c(sampler, reliable, speed, mean, mcse)""")
            .analyse("compare-samplers.sql");
    assertEquals(List.of("zigzag", "hybrid", "metropolis"), column(rows, "sampler"));
    assertEquals(List.of(1.0, 0.25, 10.0), column(rows, "relative_speed"));
    assertEquals(2, number(rows.get(1), "theta_z"), 1e-9);
    assertEquals("tree_height", rows.get(1).getAs("worst_statistic"));
  }

  @Test
  void theBestSettingIsTheFastestThatIsAlwaysReliable() throws IOException {
    List<Row> rows =
        withCells(
                """
                SELECT *, 'infinite-sites' AS model, cell_id AS sites FROM VALUES
                  (1, 2, true, 1), (2, 2, true, 25), (3, 4, true, 4), (4, 4, true, 9),
                  (5, 8, true, 90), (6, 8, false, 90) AS c(cell_id, theta_speed, reliable, speed)""")
            .analyse("best-settings.sql");
    assertEquals(List.of(4.0), column(rows, "theta_speed"));
    assertEquals(6, number(rows.get(0), "ess_per_second"), 1e-9);
    assertEquals(3, number(rows.get(0), "settings_tried"));
  }

  @Test
  void selfTuningIsSetAgainstEachGivenSetting() throws IOException {
    List<Row> rows =
        withCells(
                """
                SELECT * FROM VALUES ('zigzag', NULL, true, 2), ('zigzag', NULL, true, 8),
                  ('zigzag', 1, true, 2), ('zigzag', 1, true, 2), ('zigzag', 9, false, 16),
                  ('hybrid', 1, true, 5)
                  AS c(sampler, theta_speed, reliable, speed)""")
            .analyse("self-tuning.sql");
    assertEquals(List.of(1.0, 1.0, 9.0, 9.0), column(rows, "theta_speed"));
    assertEquals(2, number(rows.get(0), "share"), 1e-9);
    assertEquals(2 * Math.log(2), number(rows.get(0), "share_error"), 1e-9);
    assertEquals(0.25, number(rows.get(2), "share"), 1e-9);
    assertEquals(List.of(true, true, false, false), column(rows, "all_reliable"));
  }

  @Test
  void unconvergedAndCappedCellsAreListedWithALengthToTry() throws IOException {
    List<Row> rows =
        withCells(
                """
                SELECT *, 1000 AS length FROM VALUES ('fine', true, 'length', 9),
                  ('capped', true, 'cap', 5), ('slow', false, 'length', 1)
                  AS c(cell_id, reliable, stop_reason, speed)""")
            .analyse("unconverged.sql");
    assertEquals(List.of("slow", "capped"), column(rows, "cell_id"));
    assertEquals(4000, number(rows.get(0), "length_for_ess_400"));
    assertNull(rows.get(1).getAs("length_for_ess_400"));
  }

  @Test
  void failedChainsAreListedWithTheirReasons() throws IOException {
    run.with(Table.CHAINS, "VALUES ('done', NULL), ('failed', 'ran away') AS c(status, error)");
    assertEquals(List.of("ran away"), column(run.analyse("failed-chains.sql"), "error"));
  }

  @Test
  void thePapersRunTimeIsThatOfOneChainOfItsLength() throws IOException {
    List<Row> rows =
        withCells(
                """
                SELECT 'ward' AS dataset, 'infinite-sites' AS model, sampler, 4 AS chains, 7 AS speed,
                  1e4 AS length, 120 AS cpu_seconds, 600 AS ess_paper
                FROM VALUES 'gibbs-zigzag', 'zigzag' AS c(sampler)""")
            .analyse("paper-tables-1-and-2.sql");
    assertEquals(List.of("zigzag", "gibbs-zigzag"), column(rows, "sampler"));
    Row zigzag = rows.get(0);
    assertEquals(0.5, number(zigzag, "minutes"), 1e-12);
    assertEquals(70, number(zigzag, "theta"));
    assertEquals(7, number(zigzag, "height"));
    assertEquals(5, number(zigzag, "theta_100"));
    assertEquals(179, number(zigzag, "height_published"));
  }

  @Test
  void acceptanceRatesAreAveragedOverFinishedChains() throws IOException {
    run.with(
        Table.CHAINS,
        """
        SELECT *, 'ward' AS dataset, 'hybrid' AS sampler
        FROM VALUES ('done', 0.2), ('done', 0.3), ('failed', 0.9) AS c(status, accept_theta)""");
    Row row = run.analyse("paper-table-3.sql").get(0);
    assertEquals(0.25, number(row, "accept_theta"), 1e-12);
    assertEquals(0.24, number(row, "accept_theta_published"), 1e-12);
  }
}
