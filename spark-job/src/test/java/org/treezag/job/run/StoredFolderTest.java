package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.sweep.SweepFile;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.FaultyDisk;
import org.treezag.job.testing.FaultyDisk.Fault;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

/**
 * Folders that earlier versions left, which every later one must open, finish and extend. They are
 * never made again after a release. Nothing here depends on the bits of today's samplers.
 */
class StoredFolderTest {
  private static final Path FIXTURES =
      Requirements.checkout().resolve("spark-job/src/test/fixtures");

  /** A sweep with one chain to a cell, run to one length and stopped on its way to another. */
  enum Stored {
    FORMAT_1("format-1", 8, 4, 400),
    /** Under hky, gtr and matrix; killed while it committed, with its chains in mid-path. */
    FORMAT_1_MODELS("format-1-models", 12, 20, 200),
    /** With a cell whose model has sampled parameters. */
    FORMAT_2("format-2", 9, 4, 400);

    final Path home;
    final int chains;
    final int finishedAt;
    final int headedFor;

    Stored(String name, int chains, int finishedAt, int headedFor) {
      this.home = FIXTURES.resolve(name);
      this.chains = chains;
      this.finishedAt = finishedAt;
      this.headedFor = headedFor;
    }
  }

  private static final String NEWEST_SWEEP =
      Sweeps.MIXED
          + """
          experiments += {
            prior = "gamma(2, 1)"
            datasets = [{
              name = dna, model = hky, kappa = "lognormal(1, 0.5)", gamma-shape = "gamma(4, 4)"
              simulate { n = 5, theta = 3, sites = 20 }
            }]
            samplers = [{ type = gibbs-zigzag, length = ${vars.length} }]
          }
          """;

  @TempDir Path folder;

  @BeforeAll
  static void recordIfAsked() throws IOException {
    if (Boolean.getBoolean("treezag.recordFixture")) {
      Stored newest = Stored.values()[Stored.values().length - 1];
      // This fails if the fixture exists, since one that was released must stay as it is.
      Sweeps.write(Files.createDirectory(newest.home), NEWEST_SWEEP);
      // Run from elsewhere, so that the folder names no path of the checkout.
      Path scratch =
          Files.createDirectory(FileUtils.getTempDirectory().toPath().resolve("treezag-fixture"));
      Path sweep = Sweeps.write(scratch, NEWEST_SWEEP);
      Path out = scratch.resolve("results");
      Sweeps.run(sweep, out, settings(1, newest.finishedAt));
      Sweeps.copy(out, newest.home.resolve("finished"));
      // The longer sweep is committed, and then its first slices fail to be written.
      FaultyDisk.arm(Fault.FULL, "segment-", 2);
      assertThrows(
          IllegalStateException.class, () -> Sweeps.run(sweep, out, settings(1, newest.headedFor)));
      FaultyDisk.disarm();
      Sweeps.copy(out, newest.home.resolve("unfinished"));
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }

  @ParameterizedTest
  @EnumSource
  void itsSweepStillGivesItsIdsAndSeeds(Stored stored) throws IOException {
    List<CellInfo> cells =
        ResultFolder.open(stored.home.resolve("finished").toString()).ledger().cells();
    assertEquals(stored.chains, cells.size());
    assertEquals(
        cells.stream().map(StoredFolderTest::ids).toList(),
        SweepFile.load(sweep(stored).toString(), List.of(settings(1, stored.finishedAt)))
            .cells()
            .stream()
            .map(CellInfo::of)
            .map(StoredFolderTest::ids)
            .toList());
  }

  @ParameterizedTest
  @EnumSource
  void theFinishedFolderOpensEvenAsABareCopy(Stored stored) throws IOException {
    Path out = copy(stored, "finished");
    Files.delete(out.resolve(".finished"));
    FileUtils.deleteDirectory(out.resolve("checkpoints").toFile());
    String query = "SELECT count(*) FROM chains WHERE status = 'done' AND length = ";
    assertEquals(List.of("" + stored.chains), rows(out, query + stored.finishedAt));
  }

  @Test
  void namedStatisticsAreReadFromStoredTablesAndCheckpointsAlike() throws IOException {
    String query =
        """
        SELECT DISTINCT truth['kappa'], parameters['kappa'] FROM trace JOIN chains USING (chain_id)
        JOIN datasets USING (dataset_id) WHERE time = 4 AND parameters['gamma_shape'] > 0""";
    List<String> stored = rows(copy(Stored.FORMAT_2, "finished"), query);
    assertTrue(stored.toString().matches("\\[[0-9.]+,[0-9.]+]"), stored.toString());
    assertEquals(stored, rows(copy(Stored.FORMAT_2, "unfinished"), query));
  }

  @Test
  void aFinishedFolderIsNotRunAgain() throws IOException {
    Path out = copy(Stored.FORMAT_1_MODELS, "finished");
    Path original = Stored.FORMAT_1_MODELS.home.resolve("finished");
    // The stored sweep names its data file by the path that it then had.
    Sweeps.run(sweep(Stored.FORMAT_1_MODELS), out);
    for (String query :
        List.of(
            "SELECT (chain_id, seed, events, cpu_seconds, accept_spr, theta_speed) FROM chains",
            "SELECT (chain_id, time, theta, tree_length, log_likelihood, log_posterior) FROM trace",
            "SELECT (cell_id, statistic, mean, mcse, q500, rhat) FROM summary",
            "SELECT (dataset_id, haplotypes, true_theta, true_height) FROM datasets",
            "SELECT newick FROM trees")) {
      assertEquals(Tables.query(original, query), Tables.query(out, query));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theUnfinishedFolderKeepsItsRowsAndFinishes(Stored stored) throws IOException {
    Path out = copy(stored, "unfinished");
    assertFalse(ResultFolder.open(out.toString()).finishedTables().isPresent());
    goOn(stored, out, 1);
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void bothFoldersReportExportAndExtend(Stored stored) throws IOException {
    for (String state : List.of("finished", "unfinished")) {
      Path out = copy(stored, state);
      Cli.Result report = Cli.run("report", out.toString()).expect(0);
      assertEquals(state.equals("unfinished"), report.err().contains("is unfinished"));
      String cell = ResultFolder.open(out.toString()).ledger().cells().get(0).id();
      assertTrue(Files.readString(out.resolve("report.html")).contains(cell));

      Path logs = folder.resolve(state + "-logs");
      Cli.run("export", out.toString(), "--to", logs.toString()).expect(0);
      try (Stream<Path> files = Files.list(logs)) {
        assertEquals(stored.chains, files.filter(file -> file.toString().endsWith(".log")).count());
      }
      goOn(stored, out, 2);
    }
  }

  private void goOn(Stored stored, Path out, int chains) throws IOException {
    String trace = "SELECT chain_id, time, theta, tree_height, log_posterior FROM trace";
    // A longer chain keeps a coarser trace.
    String kept =
        trace
            + " WHERE time % 4 = 0 AND chain_id IN (SELECT chain_id FROM chains WHERE sampler != 'metropolis' OR trace_every = 4)";
    List<String> before = rows(out, kept);
    Sweeps.run(sweep(stored), out, settings(chains, stored.headedFor));

    assertFalse(before.isEmpty());
    assertTrue(Set.copyOf(rows(out, trace)).containsAll(before));
    // Had the ids changed, the stored chains would have been set aside and run again.
    assertEquals(0, ResultFolder.open(out.toString()).ledger().setAsideCount());
    assertEquals(
        chains * stored.chains,
        Tables.number(
            out,
            """
            SELECT count(*) FROM chains
            JOIN (SELECT chain_id, sum(weight) AS covered FROM batches WHERE statistic = 'theta' GROUP BY 1) USING (chain_id)
            JOIN (SELECT chain_id, count(DISTINCT time) AS points, count(*) AS rows FROM trace GROUP BY 1) USING (chain_id)
            WHERE status = 'done' AND abs(covered - length) < 1e-6 AND points = rows
            AND points = floor(length / trace_every) AND length = %d"""
                .formatted(stored.headedFor)));
    if (stored != Stored.FORMAT_2) {
      assertEquals(
          stored.chains,
          Tables.number(
              out,
              "SELECT count(*) FROM chains WHERE chain = 1 AND sampler_revisions || ',' LIKE '1,%'"));
    }
  }

  private Path copy(Stored stored, String state) throws IOException {
    return Sweeps.copy(stored.home.resolve(state), folder.resolve(state));
  }

  private static Path sweep(Stored stored) {
    return stored.home.resolve("test.conf");
  }

  private static String[] settings(int chains, int length) {
    return new String[] {"chains=" + chains, "vars.length=" + length};
  }

  private static List<Object> ids(CellInfo cell) {
    return List.of(cell.id(), cell.dataset().id(), cell.chains());
  }

  private static List<String> rows(Path out, String query) {
    return Cli.run("sql", out.toString(), query, "--format", "csv")
        .expect(0)
        .out()
        .lines()
        .skip(1)
        .toList();
  }
}
