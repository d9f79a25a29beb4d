package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.cli.Main;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;
import org.treezag.job.testing.Targets;

/**
 * Kills a sweep of a target outright, and expects it to finish with the tables of a straight run.
 */
@Tag("slow")
class TargetCrashIT {
  private static final int LENGTH = 30_000;
  private static final String[] SETTINGS = {
    "vars.length=" + LENGTH, "chains=1", "checkpoint-interval=50ms"
  };

  /** So that no table is empty. */
  private static final String TREES =
      """
      experiments += {
        datasets = [{ file = "data.dat", model = infinite-sites }]
        samplers = [{ type = zigzag, length = 10 }]
      }
      """;

  @Test
  void aKilledSweepResumesToTheSameBits(@TempDir Path folder) throws Exception {
    Targets.copy("ChangePoint.java", folder);
    Path sweep = Sweeps.write(folder, Targets.SWEEP + TREES);
    Path out = folder.resolve("out");
    List<String> command = Child.java(System.getProperty("java.class.path"));
    command.add(Main.class.getName());
    command.addAll(Sweeps.arguments(sweep, out, SETTINGS));
    try (Child run = new Child(folder, Map.of(), command)) {
      run.awaitCommit(out);
      run.await(() -> hasChainPartWay(out));
    }
    assertFalse(ResultFolder.open(out.toString()).finishedTables().isPresent());

    Sweeps.run(sweep, out, SETTINGS);
    Sweeps.run(sweep, folder.resolve("straight"), SETTINGS[0], SETTINGS[1]);
    assertEquals(Tables.digest(folder.resolve("straight")), Tables.digest(out));
  }

  private static boolean hasChainPartWay(Path out) throws IOException {
    return ResultFolder.open(out.toString()).ledger().started().stream()
        .anyMatch(chain -> chain.effort().length() > 10 && chain.effort().length() < LENGTH);
  }
}
