package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Archive;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;
import org.treezag.job.testing.Targets;

/**
 * Submits the archive's jar to a standalone cluster, and expects the tables of a local run. The
 * property treezag.sparkJars names the jars of another Spark to try it on.
 */
@Tag("slow")
class ClusterIT {
  private static final String[] SETTINGS = {"vars.length=1000", "checkpoint-interval=100ms"};

  @TempDir static Path shared;
  private static Standalone cluster;
  private static List<String> local;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    String jars =
        System.getProperty("treezag.sparkJars", Archive.home().resolve("lib/jars").toString());
    cluster = new Standalone(shared, Requirements.checkout().resolve(jars));
    cluster.start();
    Sweeps.run(Targets.mixedSweep(shared), shared.resolve("local"), SETTINGS[0]);
    local = Tables.digest(shared.resolve("local"));
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void clientModeGivesTheLocalSamplesThoughAnExecutorIsKilled() throws Exception {
    Path out = folder.resolve("out");
    try (Child run = cluster.submit(folder, List.of(), arguments(out))) {
      run.awaitCommit(out);
      assertTrue(cluster.executors().get(0).destroyForcibly());
      Cli.Result result = run.finish().expect(0);
      assertTrue(result.err().contains("Lost executor"), result.err());
      assertTrue(result.out().contains("of 11 cells"), result.out());
    }
    assertEquals(local, Tables.digest(out));
    assertTrue(Files.exists(out.resolve("report.html")));
  }

  /** The driver runs in a worker's folder, from where the relative path of the sweep is nothing. */
  @Test
  void clusterModeOnHdfsGivesTheLocalSamples() throws Exception {
    try (MiniHdfs hdfs = new MiniHdfs(folder)) {
      hdfs.start();
      try (Child run =
          cluster.submit(
              folder, List.of("--deploy-mode", "cluster"), arguments(hdfs.uri("/results")))) {
        run.finish().expect(0);
      }
      Path copy = hdfs.download("/results", folder.resolve("copy"));
      assertEquals(local, Tables.digest(copy));
      assertTrue(Files.exists(copy.resolve("report.html")));
    }
  }

  private List<String> arguments(Object out) throws IOException {
    return Sweeps.arguments(Targets.mixedSweep(folder).getFileName(), out, SETTINGS);
  }
}
