package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.FaultyDisk;
import org.treezag.job.testing.FaultyDisk.Fault;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

/**
 * A folder that format 1 left unfinished, which every later version must open and finish. It is
 * never made again after a release; a new format adds a folder of its own.
 */
class StoredFolderTest {
  private static final Path FIXTURE =
      Requirements.checkout().resolve("spark-job/src/test/fixtures/format-1");
  private static final String[] SHORT = {"chains=1", "vars.length=4"};
  private static final String[] FULL = {"chains=1", "vars.length=400"};

  @TempDir Path folder;

  @BeforeAll
  static void recordIfAsked() throws IOException {
    if (Boolean.getBoolean("treezag.recordFixture")) {
      // This fails if the fixture exists, since one that was released must stay as it is.
      Sweeps.write(Files.createDirectory(FIXTURE), Sweeps.MIXED);
      // Run from elsewhere, so that the folder names no path of the checkout.
      Path scratch =
          Files.createDirectory(FileUtils.getTempDirectory().toPath().resolve("treezag-fixture"));
      Path sweep = Sweeps.write(scratch, Sweeps.MIXED);
      Path out = scratch.resolve("results");
      Sweeps.run(sweep, out, SHORT);
      Sweeps.copy(out, FIXTURE.resolve("finished"));
      // The longer sweep is committed, and then its first slices fail to be written.
      FaultyDisk.arm(Fault.FULL, "segment-", 2);
      assertThrows(IllegalStateException.class, () -> Sweeps.run(sweep, out, FULL));
      FaultyDisk.disarm();
      Sweeps.copy(out, FIXTURE.resolve("unfinished"));
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }

  @Test
  void theFinishedFolderOpens() {
    String query = "SELECT count(*) AS done FROM chains WHERE status = 'done' AND length = 4";
    assertEquals(
        "done\n8\n",
        Cli.run("sql", FIXTURE.resolve("finished").toString(), query, "--format", "csv")
            .expect(0)
            .out());
  }

  @Test
  void theUnfinishedFolderOpensAndFinishesAsAFreshRunWould() throws IOException {
    Path out = Sweeps.copy(FIXTURE.resolve("unfinished"), folder.resolve("old"));
    String query =
        "SELECT status, count(DISTINCT chain_id) AS chains FROM chains JOIN trace USING (chain_id) GROUP BY status";
    Cli.Result read = Cli.run("sql", out.toString(), query, "--format", "csv").expect(0);
    assertEquals("status,chains\nrunning,8\n", read.out());
    assertTrue(read.err().contains("is unfinished"), read.err());

    Sweeps.run(FIXTURE.resolve("test.conf"), out, FULL);
    Sweeps.run(FIXTURE.resolve("test.conf"), folder.resolve("new"), FULL);
    assertEquals(Tables.digest(folder.resolve("new")), Tables.digest(out));
    // Had the ids changed, the stored chains would have been set aside and run again.
    assertEquals(0, ResultFolder.open(out.toString()).ledger().setAsideCount());
  }
}
