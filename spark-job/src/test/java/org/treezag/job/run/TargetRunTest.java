package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;
import org.treezag.job.testing.Targets;

/** Sweeps of a target, from the run to the tables, queries, report and logs. */
class TargetRunTest {
  @TempDir Path folder;
  @TempDir Path out;

  @Test
  void anExtendedSweepHasTheTablesOfAStraightOne(@TempDir Path straight) throws IOException {
    Path sweep = Targets.sweep(folder);
    Sweeps.run(sweep, straight, "vars.length=500");
    Sweeps.run(sweep, out);
    Sweeps.run(sweep, out, "vars.length=500");
    String rows = "SELECT t::text FROM trace t ORDER BY 1";
    assertEquals(Tables.query(straight, rows), Tables.query(out, rows));
    assertEquals(
        List.of(
            "floods ChangePoint change",
            "floods ChangePoint rate_after",
            "floods ChangePoint rate_before"),
        Tables.query(
            out,
            "SELECT concat_ws(' ', dataset, model, statistic, prior, n, trees_every) FROM summary"
                + " WHERE sampler = 'hybrid' AND model_spec LIKE '% rate=4 shape=2' AND settings['rate'] = 4"
                + " AND ess > 0 AND rhat > 0 ORDER BY 1"));
  }

  /** The count takes the fault past the trial, and the flag gives it to one chain. */
  @Test
  void anExceptionFailsItsChainAlone() throws IOException {
    Path sweep =
        Targets.sweep(
            folder,
            "private double[] events;",
            "private double[] events; int calls; static java.util.concurrent.Semaphore once = new java.util.concurrent.Semaphore(1);",
            "values[0] = x[CHANGE];",
            "values[0] = x[++calls == 600 && once.tryAcquire() ? 3 : CHANGE];");
    assertEquals(1, Sweeps.run(sweep, out, "vars.length=1000").failedChains());
    assertEquals(11, Tables.number(out, "SELECT count(*) FROM chains WHERE status = 'done'"));
    String error = Tables.query(out, "SELECT error FROM chains WHERE status = 'failed'").get(0);
    assertTrue(
        error.matches(
            "measure threw .*Index 3 .*ChangePoint.java, line \\d+\\); at mode '\\d+', x = .*"),
        error);
  }

  private List<String> analysis(String query) {
    Path file = Requirements.checkout().resolve("analysis/" + query + ".sql");
    return Cli.run("sql", out.toString(), "--file", file.toString(), "--format", "csv")
        .expect(0)
        .out()
        .lines()
        .skip(1)
        .toList();
  }

  @Tag("slow")
  @Test
  void theStoppingRuleReportAndLogsWorkAndComparingSamplersShowsAWrongKernel() throws IOException {
    Path sweep =
        Targets.sweep(folder, "getAsDouble() < ratio", "getAsDouble() < (rate == 4 ? 1 : ratio)");
    Cli.run(
            Sweeps.arguments(
                sweep,
                out,
                "burn-in-length=500",
                "experiments.0.samplers.0.target-ess=8000",
                "experiments.0.samplers.0.max-length=1e6"))
        .expect(0);
    assertEquals(
        18, Tables.number(out, "SELECT count(*) FROM summary WHERE reliable AND ess >= 8000"));
    List<String> pairs = analysis("sampler-agreement");
    assertEquals(6, pairs.size());
    for (String pair : pairs) {
      assertTrue(pair.contains(pair.contains("rate=4") ? ",disagree," : ",agree,"), pair);
    }
    assertTrue(Files.readString(out.resolve("report.html")).contains("rate_before"));

    Path logs = folder.resolve("logs");
    Cli.run("export", out.toString(), "--to", logs.toString()).expect(0);
    try (Stream<Path> files = Files.walk(logs)) {
      List<Path> written =
          files.filter(file -> file.toString().matches(".*\\.(log|trees?)")).toList();
      assertEquals(12, written.size());
      assertEquals(
          "state\tchange\trate_before\trate_after\tlog_posterior",
          Files.readAllLines(written.get(0)).get(0));
    }
  }

  /** The second study simulates from another prior than it fits. */
  @Tag("slow")
  @Test
  void calibrationPassesARightTargetAndFailsAWrongOne() throws IOException {
    Targets.copy("ChangePoint.java", folder, "random.gamma(shape) / rate", "random.gamma(shape)");
    String sweep =
        """
        chains = 1
        vars.each { source = "ChangePoint.java", settings { end = 10, shape = 2 }, simulate { replicates = 100 } }
        experiments = [{
          targets = [${vars.each} { name = right, settings.rate = 1 }, ${vars.each} { name = wrong, settings.rate = 4 }]
          samplers = [{ type = zigzag, length = 1000, trace-every = 10 }]
        }]
        """;
    Sweeps.run(Files.writeString(folder.resolve("s.conf"), sweep), out);
    List<String> rows = analysis("calibration");
    assertEquals(6, rows.size());
    for (String row : rows) {
      if (row.startsWith("right")) {
        assertTrue(row.contains(",pass,"), row);
      } else if (row.contains("rate_")) {
        assertTrue(row.contains(",fail,"), row);
      }
    }
  }
}
