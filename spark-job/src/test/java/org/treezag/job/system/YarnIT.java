package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;

/** Submits the archive's jar to YARN, and expects the tables of a local run. */
@Tag("slow")
class YarnIT {
  @TempDir static Path shared;
  private static SparkHome home;
  private static Child yarn;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    home = new SparkHome(shared, SparkHome.archivedJars(), SparkHome.fetched("spark-yarn"));
    home.addDefaults(
        "master yarn",
        "executor.instances 1",
        "executor.cores 2",
        "yarn.jars local:" + home.path.resolve("jars") + "/*",
        "yarn.stagingDir " + shared.resolve("staging").toUri());
    for (String process : List.of("yarn.appMasterEnv.", "executorEnv.")) {
      home.addDefaults(
          process + "SPARK_LOCAL_IP " + SparkHome.LOOPBACK,
          process + "JAVA_TOOL_OPTIONS " + SparkHome.QUICK_JAVA);
    }
    yarn = MiniYarn.start(shared, home);
    yarn.await(() -> yarn.err().contains(MiniYarn.READY));
  }

  @AfterAll
  static void stop() {
    if (yarn != null) {
      yarn.close();
    }
  }

  @Test
  void clientModeGivesTheLocalSamples() throws Exception {
    Path out = folder.resolve("out");
    try (Child run =
        home.submit(folder, Map.of(), List.of(), ClusterSweep.arguments(folder, out))) {
      run.finish().expect(ClusterSweep.STATUS);
    }
    ClusterSweep.assertSameAsLocal(folder, out);
  }

  @Test
  void aKilledDriverIsAttemptedAgainAndFailedChainsAreNot() throws Exception {
    Path out = folder.resolve("out");
    List<String> options = List.of("--deploy-mode", "cluster", "--name", "killed");
    try (Child run = home.submit(folder, Map.of(), options, ClusterSweep.arguments(folder, out))) {
      run.awaitCommit(out);
      assertTrue(driver(out).destroyForcibly());
      Cli.Result result = run.finish().expect(ClusterSweep.STATUS);
      assertTrue(result.err().contains("to go on from"), result.err());
    }
    ClusterSweep.assertSameAsLocal(folder, out);
    ApplicationReport report = report("killed");
    assertEquals(FinalApplicationStatus.SUCCEEDED, report.getFinalApplicationStatus());
    assertEquals(2, report.getCurrentApplicationAttemptId().getAttemptId());
  }

  /** The process whose id is in the name of the folder's lease. */
  private static ProcessHandle driver(Path out) {
    String names = String.join(" ", out.toFile().list());
    return yarn.handle()
        .descendants()
        .filter(process -> names.matches(".*\\.lease-\\w+-" + process.pid() + "-.*"))
        .findFirst()
        .orElseThrow();
  }

  private static ApplicationReport report(String name) throws Exception {
    Configuration site = new Configuration();
    site.addResource(home.path.resolve("conf/yarn-site.xml").toUri().toURL());
    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(site);
      client.start();
      return client.getApplications().stream()
          .filter(application -> application.getName().equals(name))
          .findFirst()
          .orElseThrow();
    }
  }
}
