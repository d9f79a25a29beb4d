package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.job.cli.Main;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.testing.Archive;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.FaultyDisk;
import org.treezag.job.testing.FaultyDisk.Fault;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

/** Kills the driver, and expects the same command to finish with the tables of a straight run. */
@Tag("slow")
class CrashIT {
  private static final String[] SETTINGS = {"vars.length=1000", "checkpoint-interval=100ms"};

  private static final String DATED =
      """
    experiments += {
      datasets = [{
        name = dated, model = jc69, gamma-shape = estimate, population = exponential
        simulate { n = 8, sites = 100, span = 5 }
      }]
      samplers = [{ type = gibbs-zigzag, length = ${vars.length} }]
    }
    """;

  @TempDir static Path inputs;
  private static Path sweep;
  private static List<String> straight;

  @TempDir Path folder;

  @BeforeAll
  static void runStraight() throws IOException {
    sweep = Sweeps.write(inputs, Sweeps.MIXED + DATED);
    Sweeps.run(sweep, inputs.resolve("straight"), SETTINGS[0]);
    straight = Tables.digest(inputs.resolve("straight"));
  }

  @ParameterizedTest
  @CsvSource({"segment-,9", "manifest-,4", "trace/part-,1"})
  void aDriverThatDiesSamplingCommittingOrReducingLosesNothing(String file, int nth)
      throws Exception {
    Path out = folder.resolve("out");
    List<String> command = Child.java(System.getProperty("java.class.path"));
    FaultyDisk.properties(Fault.CRASH, file, nth)
        .forEach((key, value) -> command.add("-D" + key + "=" + value));
    command.add(Main.class.getName());
    command.addAll(Sweeps.arguments(sweep, out, SETTINGS));
    Child.run(folder, Map.of(), command).expect(FaultyDisk.CRASH_STATUS);

    assertFalse(ResultFolder.open(out.toString()).ledger().started().isEmpty());
    Sweeps.run(sweep, out, SETTINGS);
    assertEquals(straight, Tables.digest(out));
  }

  @Test
  void aLiveRunKeepsOthersOutAndSaysHowToContinueWhenStopped() throws Exception {
    Path out = folder.resolve("out");
    List<String> endless = Sweeps.arguments(sweep, out, "vars.length=1e12");
    try (Child run =
        new Child(folder, Map.of(), Child.command(Archive.script("treezag"), endless))) {
      run.awaitCommit(out);
      assertTrue(Cli.run(endless).expect(2).err().contains("in use"));
      Cli.Result read =
          Cli.run("sql", out.toString(), "SELECT DISTINCT status FROM chains", "--format", "csv");
      assertEquals("status\nrunning\n", read.expect(0).out());

      // SIGTERM, which Java treats as it does Ctrl-C, since a background job may ignore SIGINT.
      run.handle().destroy();
      String err = run.finish().expect(143).err();
      assertTrue(err.contains("Repeat the same command") && !err.contains("Exception"), err);
    }
  }

  @Test
  @EnabledIfSystemProperty(
      named = "treezag.kills",
      matches = "\\d+",
      disabledReason = "takes minutes; run with -Dtreezag.kills=20")
  void killsAtRandomMomentsLoseNothing() throws Exception {
    Random random = new Random(1);
    Path out = folder.resolve("out-0");
    double committed = 0;
    for (int kills = 0; kills < Integer.getInteger("treezag.kills"); ) {
      try (Child run =
          new Child(
              folder,
              Map.of(),
              Child.command(Archive.script("treezag"), Sweeps.arguments(sweep, out, SETTINGS)))) {
        run.await(() -> run.err().contains("Running"));
        // Most kills wait for the run to get somewhere, or all might fall in Spark's start.
        if (random.nextInt(5) > 0) {
          Path watched = out;
          double before = committed;
          run.await(() -> committedLength(watched) > before || run.err().contains("Writing"));
        }
        Thread.sleep(random.nextInt(4000));
        kills += run.handle().isAlive() ? 1 : 0;
      }
      ResultFolder results = ResultFolder.open(out.toString());
      double length = committedLength(out);
      System.out.println(
          "Kill "
              + kills
              + ": committed length "
              + length
              + ", reduced "
              + Files.exists(out.resolve("trace"))
              + ", finished "
              + results.finishedTables().isPresent());
      assertTrue(length >= committed * (1 - 1e-12));
      committed = length;
      if (results.finishedTables().isPresent()) {
        assertEquals(straight, Tables.digest(out));
        out = Files.createTempDirectory(folder, "out-");
        committed = 0;
      }
    }
    Sweeps.run(sweep, out, SETTINGS);
    assertEquals(straight, Tables.digest(out));
  }

  private static double committedLength(Path out) throws IOException {
    return ResultFolder.open(out.toString()).ledger().started().stream()
        .mapToDouble(chain -> chain.effort().length())
        .sum();
  }
}
