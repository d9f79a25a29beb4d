package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Archive;
import org.treezag.job.testing.Child;

/** Runs the batch script on a one-node Slurm, in a network namespace that has only loopback. */
@Tag("slow")
@EnabledIfSystemProperty(
    named = "treezag.slurm",
    matches = "true",
    disabledReason = "needs root and Slurm's packages; run with -Dtreezag.slurm=true")
class SlurmIT {
  private static final String SETTINGS =
      """
      ClusterName=test
      SlurmctldHost=localhost(127.0.0.1)
      SlurmUser=root
      AuthType=auth/none
      CredType=cred/none
      AuthInfo=cred_expire=5
      ProctrackType=proctrack/linuxproc
      MpiDefault=none
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU_Memory
      SchedulerParameters=sched_interval=1
      SlurmdParameters=config_overrides
      StateSaveLocation=%1$s/state
      SlurmdSpoolDir=%1$s/spool
      SlurmctldPidFile=%1$s/slurmctld.pid
      SlurmdPidFile=%1$s/slurmd.pid
      NodeName=localhost NodeAddr=127.0.0.2 CPUs=2 RealMemory=8000
      PartitionName=all Nodes=ALL Default=YES
      """;

  private static final String ISOLATE =
      "ip link set lo up && ip address add 127.0.0.2/8 dev lo && hostname localhost && exec \"$@\"";

  @TempDir Path folder;
  private Map<String, String> environment;
  private Child controller;
  private Child node;

  @BeforeEach
  void start() throws Exception {
    Path settings = Files.writeString(folder.resolve("slurm.conf"), SETTINGS.formatted(folder));
    environment =
        Map.of(
            "SLURM_CONF", settings.toString(),
            "TREEZAG_HOME", Archive.home().toString(),
            "JAVA_TOOL_OPTIONS", SparkHome.QUICK_JAVA);
    controller =
        new Child(
            folder,
            environment,
            List.of("unshare", "-n", "-u", "sh", "-c", ISOLATE, "sh", "slurmctld", "-D"));
    controller.await(() -> controller.err().contains("Running as primary controller"));
    node = new Child(folder, environment, inside(List.of("slurmd", "-D")));
    node.await(() -> node.err().contains("slurmd started"));
  }

  @AfterEach
  void stop() throws Exception {
    try (Child stoppedLast = controller;
        Child stopped = node) {
      slurm("scancel", "--me");
    }
  }

  @Test
  void aRequeuedJobGoesOnToTheLocalSamplesAndLeavesNothingRunning() throws Exception {
    Path out = folder.resolve("out");
    List<String> sbatch =
        new ArrayList<>(
            List.of("sbatch", "--wait", "--exclusive", "--mem=4000", "--output=job.log"));
    sbatch.addAll(Child.command(Archive.script("slurm"), ClusterSweep.arguments(folder, out)));
    try (Child job = new Child(folder, environment, inside(sbatch))) {
      job.awaitCommit(out);
      // Spark gives an executor this variable only when authentication is on.
      assertTrue(executorEnvironment().matches("(?s).*_SPARK_AUTH_SECRET=[0-9a-f]{64}.*"));
      slurm("scontrol", "requeue", "1");
      assertEquals(ClusterSweep.STATUS, job.finish().status(), log());
    }
    assertTrue(log().contains("with 1920 MB for the executor"), log());
    assertTrue(log().contains("to go on from"), log());
    ClusterSweep.assertSameAsLocal(folder, out);
    assertFalse(slurm("ss", "-ltnp").contains("java"));
  }

  private String executorEnvironment() throws Exception {
    for (String pid :
        slurm("scontrol", "listpids", "1")
            .lines()
            .skip(1)
            .map(line -> line.split(" ")[0])
            .toList()) {
      Path process = Path.of("/proc", pid);
      if (Files.readString(process.resolve("cmdline")).contains("ExecutorBackend")) {
        return Files.readString(process.resolve("environ"));
      }
    }
    throw new AssertionError("the job has no executor");
  }

  private String log() throws IOException {
    return Files.readString(folder.resolve("job.log"));
  }

  private String slurm(String... command) throws Exception {
    return Child.run(folder, environment, inside(List.of(command))).expect(0).out();
  }

  private List<String> inside(List<String> command) {
    List<String> all =
        new ArrayList<>(List.of("nsenter", "-n", "-u", "-t", "" + controller.handle().pid()));
    all.addAll(command);
    return all;
  }
}
