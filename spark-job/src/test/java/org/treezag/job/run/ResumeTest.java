package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.FaultyDisk;
import org.treezag.job.testing.FaultyDisk.Fault;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

/** However a sweep is cut, grown or disturbed, its tables are those of one straight run. */
class ResumeTest {
  private static final String LONGER = "vars.length=1100";

  @TempDir static Path inputs;
  private static Path sweep;
  private static List<String> straight;

  @TempDir Path out;
  @TempDir Path other;

  @BeforeAll
  static void runStraight() throws IOException {
    sweep = Sweeps.write(inputs, Sweeps.MIXED);
    Sweeps.run(sweep, inputs.resolve("straight"));
    straight = Tables.digest(inputs.resolve("straight"));
  }

  @AfterEach
  void mendTheDisk() {
    FaultyDisk.disarm();
  }

  @Test
  void oneCoreAndTwoWithRetriedTasksGiveTheSameTables() throws IOException {
    try {
      SparkRuntime.stop();
      SparkRuntime.context("local[1]");
      Sweeps.run(sweep, out);
      assertEquals(straight, Tables.digest(out));

      SparkRuntime.stop();
      SparkRuntime.context("local[2,2]");
      for (String file : List.of("segment-", "trees/part-")) {
        Path retried = other.resolve(file.substring(0, 5));
        FaultyDisk.arm(Fault.HICCUP, file, file.equals("segment-") ? 3 : 1);
        Sweeps.run(sweep, retried);
        assertTrue(FaultyDisk.disarm());
        assertEquals(straight, Tables.digest(retried));
      }
    } finally {
      SparkRuntime.stop();
    }
  }

  @Test
  void aChainThatIsExtendedInTinySlicesEqualsOneRunStraight() throws IOException {
    Sweeps.run(sweep, other, LONGER);
    Sweeps.run(sweep, out);
    Sweeps.run(sweep, out, LONGER, "checkpoint-interval=50ms");
    assertEquals(Tables.digest(other), Tables.digest(out));
  }

  @Test
  void addingCellsAndChainsRunsOnlyThose() throws IOException {
    String timings = "SELECT chain_id || cpu_seconds || warmup_seconds FROM chains";
    Sweeps.run(sweep, out, "chains=1", "vars.samplers=[hybrid]");
    List<String> first = Tables.query(out, timings);
    Sweeps.run(sweep, out);
    assertEquals(straight, Tables.digest(out));
    assertEquals(2, first.size());
    assertTrue(Tables.query(out, timings).containsAll(first));
  }

  @Test
  void aShorterSweepGetsItsOwnTablesAndTheLongerChainsAreKept() throws IOException {
    String timings = "SELECT cpu_seconds FROM chains ORDER BY chain_id";
    Sweeps.run(sweep, out, "vars.length=300");
    List<String> longer = Tables.query(out, timings);
    Sweeps.run(sweep, out);
    assertEquals(straight, Tables.digest(out));
    Sweeps.run(sweep, out, "vars.length=300");
    assertEquals(longer, Tables.query(out, timings));
  }

  @Test
  void resultsOfChangedDataAreNotMixedIn() throws IOException {
    Path moved = Sweeps.write(other, Sweeps.MIXED);
    Files.writeString(other.resolve("data.dat"), "1 0 3\n0 1 2\n");
    Sweeps.run(moved, out);
    assertNotEquals(straight, Tables.digest(out));
    Files.writeString(other.resolve("data.dat"), Sweeps.DATA);
    Sweeps.run(moved, out);
    assertEquals(straight, Tables.digest(out));
  }

  @ParameterizedTest
  @CsvSource({
    "segment-,1",
    "segment-,4",
    "manifest-,1",
    "manifest-,2",
    "sweep.conf,1",
    "trace/part-,1",
    "table-index-,1",
    ".finished,1"
  })
  void aFullDiskIsExplainedAndLosesNothing(String file, int nth) throws IOException {
    FaultyDisk.arm(Fault.FULL, file, nth);
    Cli.Result failed = Cli.run(Sweeps.arguments(sweep, out)).expect(1);
    FaultyDisk.disarm();
    assertTrue(failed.err().contains("cannot write " + out), failed.err());
    assertTrue(failed.err().contains("No space left on device"), failed.err());
    Sweeps.run(sweep, out);
    assertEquals(straight, Tables.digest(out));
  }

  @Test
  void aDeletedTableIsWrittenAgain() throws IOException {
    Sweeps.run(sweep, out);
    FileUtils.deleteDirectory(out.resolve("trace").toFile());
    Sweeps.run(sweep, out);
    assertEquals(straight, Tables.digest(out));
  }
}
