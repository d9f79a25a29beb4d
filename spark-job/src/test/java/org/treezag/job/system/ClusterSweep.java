package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;
import org.treezag.job.testing.Targets;

/** The sweep that the tests of clusters run, and the tables that it gives in this process. */
final class ClusterSweep {
  private static final String[] SETTINGS = {"vars.length=200", "checkpoint-interval=100ms"};

  /** Saturated data, on which the flat prior lets theta run away. */
  private static final String FAILING =
      """
      experiments += {
        prior = flat
        datasets = [{ file = "saturated.dat", model = two-state }]
        samplers = [{ type = metropolis, length = 1e5 }]
      }
      """;

  private static final Map<Integer, List<String>> DIGESTS = new HashMap<>();

  /** The status of a run in which some chains failed, as those of one cell here do. */
  static final int STATUS = 3;

  private ClusterSweep() {}

  /** The arguments to run it from a folder. A remote driver could not find its files by them. */
  static List<String> arguments(Path folder, Object out) throws IOException {
    return Sweeps.arguments(write(folder).getFileName(), out, SETTINGS);
  }

  static synchronized List<String> localDigest(Path folder, int chains) throws IOException {
    if (!DIGESTS.containsKey(chains)) {
      Path out = folder.resolve("local-" + chains);
      Sweeps.run(write(folder), out, SETTINGS[0], "chains=" + chains);
      DIGESTS.put(chains, Tables.digest(out));
    }
    return DIGESTS.get(chains);
  }

  static void assertSameAsLocal(Path folder, Path out) throws IOException {
    assertEquals(localDigest(folder, 2), Tables.digest(out));
    assertTrue(Files.exists(out.resolve("report.html")));
  }

  private static Path write(Path folder) throws IOException {
    Files.writeString(
        folder.resolve("saturated.dat"), "0 0 1 1 1\n0 1 0 1 1\n1 0 0 1 1\n1 1 1 0 1\n0 1 1 0 1\n");
    return Files.writeString(Targets.mixedSweep(folder), FAILING, StandardOpenOption.APPEND);
  }
}
