package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

class StoppingRuleTest {
  private static final String SWEEP =
      """
      chains = 2
      burn-in = 0.25
      vars { cap = 1e6, ess = 1000 }
      experiments = [{
        prior = "gamma(2, 1)"
        datasets = [{ file = "data.dat", model = infinite-sites }]
        samplers = [{ type = [zigzag, metropolis], length = 100, target-ess = ${vars.ess}, max-length = ${vars.cap} }]
      }]
      """;

  @TempDir Path folder;

  @Test
  void stopsAtTheFirstDoublingThatConvergesAndDropsItsShareOfBurnIn() throws IOException {
    Path sweep = Sweeps.write(folder, SWEEP);
    Path out = folder.resolve("out");
    assertEquals(0, Sweeps.run(sweep, out).cappedCells());
    assertEquals(
        List.of("done converged"),
        Tables.query(out, "SELECT DISTINCT status || ' ' || stop_reason FROM chains"));
    assertEquals(
        8, Tables.number(out, "SELECT count(*) FROM summary WHERE ess >= 1000 AND rhat < 1.01"));
    assertEquals(
        4,
        Tables.number(
            out,
            """
            SELECT count(*) FROM chains WHERE log2(length / 100) IN (FROM range(1, 20))
            AND (burn_in_length + kept_from) / length BETWEEN 0.25 AND 0.27"""));

    // The summary is the mean of exactly the batches from kept_from, which is one of their borders.
    String kept =
        """
        WITH placed AS (
          SELECT *, sum(weight) OVER (PARTITION BY chain_id, statistic ORDER BY batch) - weight AS start
          FROM batches),
        kept AS (
          SELECT placed.cell_id, statistic, sum(weight * mean) / sum(weight) AS mean, min(start) AS start
          FROM placed JOIN chains USING (chain_id) WHERE start >= kept_from - 1e-6 GROUP BY ALL)
        SELECT count(*) FROM kept JOIN summary USING (cell_id, statistic)
        WHERE abs(kept.mean - summary.mean) < 1e-10 AND abs(start - kept_from) < 1e-6""";
    assertEquals(8, Tables.number(out, kept));

    double shortest = Tables.number(out, "SELECT min(length) FROM chains");
    assertEquals(
        2, Sweeps.run(sweep, folder.resolve("half"), "vars.cap=" + shortest / 2).cappedCells());
  }

  @Test
  void aCappedCellIsMarkedAndGoesOnWhenTheCapIsRaised() throws IOException {
    Path sweep = Sweeps.write(folder, SWEEP);
    Path out = folder.resolve("out");
    Cli.Result capped = Cli.run(Sweeps.arguments(sweep, out, "vars.cap=300")).expect(0);
    assertTrue(
        capped.out().contains("NO (capped)") && capped.out().contains("Raise max-length"),
        capped.out());
    assertEquals(
        List.of("cap 300.0"),
        Tables.query(out, "SELECT DISTINCT stop_reason || ' ' || length FROM chains"));

    Sweeps.run(sweep, out, "checkpoint-interval=10ms");
    Sweeps.run(sweep, folder.resolve("straight"));
    assertEquals(Tables.digest(folder.resolve("straight")), Tables.digest(out));
  }
}
