package org.treezag.job.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.store.ClaimedFolder;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

class RunCommandTest {
  @TempDir Path folder;

  @Test
  void writesTablesThatDuckDbReadsAndThatHoldTheExactPosterior() throws IOException {
    Files.writeString(folder.resolve("pair.dat"), "1 1 0 1\n0 0 1 1\n");
    Path sweep =
        Sweeps.write(
            folder,
            """
            experiments = [{
              prior = "gamma(2, 1)"
              datasets = [{ file = "pair.dat", model = infinite-sites }]
              samplers = [{ type = zigzag, length = 2e4, theta-speed = [2, 3] }, { type = metropolis, length = 5e4 }]
            }]
            """);
    Path out = folder.resolve("out");
    Cli.Result result = run(sweep, out).expect(0);
    assertTrue(
        result.out().contains("theta_speed") && result.out().contains("Reliable: 3 of 3 cells"),
        result.out());
    assertTrue(Files.size(out.resolve("report.html")) > 0);

    // For two samples with three mutations the density is theta^4 exp(-theta) / (1 + theta)^4.
    double[] moments = new double[2];
    for (double theta = 0.0005; theta < 60; theta += 0.001) {
      double density = Math.pow(theta / (1 + theta), 4) * Math.exp(-theta);
      moments[0] += density;
      moments[1] += theta * density;
    }
    String errors =
        "SELECT max(abs(mean - "
            + moments[1] / moments[0]
            + ") / mcse) FROM summary WHERE statistic = 'theta'";
    assertTrue(Tables.number(out, errors) < 4);
    assertTrue(Tables.number(out, "SELECT max(mcse / sd) FROM summary") < 0.02);

    assertEquals(
        List.of("2 2 3 null"),
        Tables.query(
            out,
            "SELECT concat_ws(' ', n, haplotypes, segregating_sites, coalesce(true_theta::text, 'null')) FROM datasets"));
    assertEquals(
        12,
        Tables.number(
            out,
            "SELECT count(DISTINCT seed) FROM chains WHERE status = 'done' AND stop_reason = 'length' AND error IS NULL AND events > 0"));
    assertEquals(
        4,
        Tables.number(out, "SELECT count(*) FROM chains WHERE theta_sd > 0 AND accept_theta > 0"));
    assertEquals(
        12,
        Tables.number(out, "SELECT count(DISTINCT chain_id) FROM trees WHERE newick LIKE '(%);'"));
    assertEquals(
        3,
        Tables.number(
            out,
            """
        SELECT count(*) FROM summary JOIN (SELECT cell_id, median(theta) AS median FROM trace GROUP BY ALL) USING (cell_id)
        JOIN (SELECT cell_id, sum(cpu_seconds) AS cpu FROM chains GROUP BY ALL) USING (cell_id)
        WHERE statistic = 'theta' AND abs(q500 - median) < 1e-9 AND abs(ess_per_second * cpu / ess - 1) < 1e-9"""));

    Cli.Result again = run(sweep, out).expect(0);
    assertEquals(result.out(), again.out());
    assertTrue(again.err().contains("already holds"), again.err());
  }

  @Test
  void aChainThatFailsIsRecordedWhileTheOthersFinish() throws IOException {
    // Saturated data, on which the flat prior lets theta run away.
    Files.writeString(
        folder.resolve("saturated.dat"), "0 0 1 1 1\n0 1 0 1 1\n1 0 0 1 1\n1 1 1 0 1\n0 1 1 0 1\n");
    Path sweep =
        Sweeps.write(
            folder,
            """
            chains = 2
            experiments = [{
              prior = [flat, "gamma(2, 1)"]
              datasets = [{ file = "saturated.dat", model = two-state }]
              samplers = [{ type = metropolis, length = 1e5 }]
            }]
            """);
    Path out = folder.resolve("out");
    Cli.Result result = run(sweep, out).expect(3);
    assertTrue(
        result.err().contains("2 chains failed") && result.err().contains("prior"), result.err());
    assertEquals(
        List.of("flat failed true", "gamma(2, 1) done false"),
        Tables.query(
            out,
            "SELECT DISTINCT concat_ws(' ', prior, status, error IS NOT NULL) FROM chains ORDER BY 1"));
    assertEquals(
        List.of("gamma(2, 1)"),
        Tables.query(out, "SELECT DISTINCT prior FROM summary WHERE reliable"));
  }

  @Test
  void refusesFoldersThatAreNotItsToWrite() throws IOException {
    Path sweep = Sweeps.write(folder, Sweeps.MIXED);
    assertTrue(run(sweep, folder).expect(2).err().contains("such as data.dat"));
    assertFalse(Files.exists(folder.resolve("treezag.json")));
    assertTrue(run(sweep, sweep).expect(2).err().contains("is a file"));

    Path newer = Files.createDirectory(folder.resolve("newer"));
    Files.writeString(newer.resolve("treezag.json"), "{\"format\": 3}");
    assertTrue(run(sweep, newer).expect(2).err().contains("newer treezag"));
    assertTrue(
        Cli.run("sql", newer.toString(), "SELECT 1").expect(2).err().contains("newer treezag"));

    Path busy = folder.resolve("busy");
    try (ClaimedFolder held =
        new ClaimedFolder(ResultFolder.openOrCreate(busy.toString()), List.of())) {
      assertTrue(run(sweep, busy).expect(2).err().contains(held.storage() + " is in use"));
    }
  }

  @Test
  void badUsageEndsWithStatusTwoAndMakesNoFolder() throws IOException {
    String sweep = Sweeps.write(folder, Sweeps.MIXED).toString();
    Path out = folder.resolve("out");
    assertTrue(Cli.run().expect(2).err().contains("Commands:"));
    assertTrue(Cli.run("run", sweep).expect(2).err().contains("--out"));
    assertTrue(
        Cli.run("run", sweep, "--out", out.toString(), "--master", "lokal")
            .expect(2)
            .err()
            .contains("lokal"));
    assertTrue(run(folder.resolve("absent.conf"), out).expect(2).err().contains("absent.conf"));
    assertFalse(Files.exists(out));
  }

  private static Cli.Result run(Path sweep, Path out) {
    return Cli.run(Sweeps.arguments(sweep, out));
  }
}
