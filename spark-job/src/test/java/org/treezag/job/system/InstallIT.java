package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Archive;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

class InstallIT {
  @TempDir Path folder;

  @Test
  void theScriptsPassShellCheck() throws Exception {
    String shellcheck = Requirements.program("shellcheck").toString();
    String check = "cd \"$1\" && \"$0\" -x submit-scripts/* .ci/run";
    Child.run(
            folder,
            Map.of(),
            List.of("bash", "-c", check, shellcheck, Requirements.checkout().toString()))
        .expect(0);
  }

  @Test
  void theArchiveHoldsTheJarOfThisBuild() throws Exception {
    Path built = Requirements.checkout().resolve("spark-job/target/treezag.jar");
    assertEquals(-1, Files.mismatch(built, Archive.home().resolve("lib/treezag.jar")));
  }

  @Test
  void theArchiveRunsTheQuickstartThroughALinkWithOnlyItsOwnWordsOnScreen() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("tz"), Archive.script("treezag"));
    Cli.Result result = quickstart(link, Archive.home());
    for (String line : result.err().lines().toList()) {
      assertTrue(line.matches("(Running|Sampling:|Writing|Report:|Picked up) .*"), line);
    }
  }

  @Test
  @Tag("slow")
  void aCloneInAPathWithASpaceBuildsItselfAndRunsTheQuickstart() throws Exception {
    Path clone = folder.resolve("my work");
    Child.runProgram(
        folder, "git", "clone", "-q", Requirements.checkout().toUri().toString(), clone.toString());
    Path launcher = clone.resolve("submit-scripts/treezag");
    assertTrue(quickstart(launcher, clone).err().contains("Building"));
    assertEquals(
        "",
        Child.run(folder, Map.of(), Child.command(launcher, List.of("--version"))).expect(0).err());
  }

  @Test
  @Tag("slow")
  void wardsDataGiveTheExactThetaThroughTheLauncher() throws Exception {
    Path data = Requirements.sharedFile("data/paper/infinitesites-default.dat");
    Path sweep =
        Sweeps.write(
            folder,
            """
            experiments = [{
              datasets = [{ name = ward, file = "%s", model = infinite-sites }]
              samplers = [
                { type = zigzag, length = 1e4, theta-speed = 8 }
                { type = hybrid, length = 1e4, theta-speed = 8, theta-sd = 10, metropolis-rate = 10 }
                { type = metropolis, length = 3e5, theta-sd = 8, times-sd = 0.6 }
              ]
            }]
            """
                .formatted(data));
    Path out = folder.resolve("out");
    Child.run(
            folder,
            Map.of(),
            Child.command(Archive.script("treezag"), Sweeps.arguments(sweep, out)))
        .expect(0);
    assertEquals(
        3,
        Tables.number(
            out,
            "SELECT count(*) FROM summary WHERE statistic = 'theta' AND abs(mean - 5.47924) < 4 * mcse AND mcse < 0.06"));
  }

  private Cli.Result quickstart(Path launcher, Path home) throws Exception {
    List<String> arguments = Sweeps.arguments(home.resolve("conf/quickstart.conf"), "results");
    Cli.Result result = Child.run(folder, Map.of(), Child.command(launcher, arguments)).expect(0);
    assertTrue(result.out().contains("Reliable: 8 of 8 cells"), result.out());
    assertEquals(
        32,
        Tables.number(
            folder.resolve("results"), "SELECT count(*) FROM chains WHERE status = 'done'"));
    return result;
  }
}
