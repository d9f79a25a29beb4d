package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;

/**
 * Submits the archive's jar to a standalone cluster, and expects the tables of a local run. The
 * property treezag.sparkJars names the jars of another Spark to try it on.
 */
@Tag("slow")
class ClusterIT {
  @TempDir static Path shared;
  private static SparkHome home;
  private static Standalone cluster;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    String jars = System.getProperty("treezag.sparkJars", SparkHome.archivedJars().toString());
    home = new SparkHome(shared, Requirements.checkout().resolve(jars));
    home.addDefaults("executor.defaultJavaOptions -Dsite=kept");
    cluster = new Standalone(home);
    cluster.start();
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
    try (Child run = submit(ClusterSweep.arguments(folder, out))) {
      run.awaitCommit(out);
      ProcessHandle executor = cluster.executors().get(0);
      String command = executor.info().commandLine().orElseThrow();
      assertTrue(command.contains("--add-modules=jdk.incubator.vector -Dsite=kept"), command);
      assertTrue(executor.destroyForcibly());
      Cli.Result result = run.finish().expect(ClusterSweep.STATUS);
      assertTrue(result.err().contains("Lost executor"), result.err());
      assertTrue(result.out().contains("of 12 cells"), result.out());
    }
    ClusterSweep.assertSameAsLocal(folder, out);
  }

  /** Were the driver to end with the run's own status, it would be restarted for ever. */
  @Test
  void aSupervisedDriverOnHdfsGivesTheLocalSamplesAndTheStatusOfItsRun() throws Exception {
    try (MiniHdfs hdfs = new MiniHdfs(folder)) {
      hdfs.start();
      List<String> arguments = ClusterSweep.arguments(folder, hdfs.uri("/results"));
      try (Child run = submit(arguments, "--deploy-mode", "cluster", "--supervise")) {
        Cli.Result result = run.finish().expect(ClusterSweep.STATUS);
        assertTrue(result.out().contains("of 12 cells"), result.out());
      }
      ClusterSweep.assertSameAsLocal(folder, hdfs.download("/results", folder.resolve("copy")));

      SparkHome site = new SparkHome(folder);
      site.writeCoreSite(Map.of("fs.defaultFS", hdfs.uri("")));
      List<String> query =
          List.of("sql", "hdfs:///results", "SELECT count(*) n FROM chains", "--format", "csv");
      assertEquals("n\n24\n", site.launch(folder, Map.of(), query).expect(0).out());
    }
  }

  @Test
  void dynamicAllocationIsShownTheWholeBacklog() throws Exception {
    Path sweep = Sweeps.write(folder, Sweeps.MIXED);
    List<String> endless = Sweeps.arguments(sweep, folder.resolve("out"), "vars.length=1e12");
    try (Child run =
        submit(
            endless,
            "--conf=spark.dynamicAllocation.enabled=true",
            "--conf=spark.log.level=INFO")) {
      // There are 16 chains, and only two executors to be had.
      run.await(() -> run.err().contains("new desired total will be 16"));
    }
  }

  private Child submit(List<String> arguments, String... options) throws Exception {
    return home.submit(folder, Map.of(), List.of(options), arguments);
  }
}
