package org.treezag.job.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.cli.Main;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

/** Runs under the limits that only a process of its own can be given. */
@Tag("slow")
class LimitsIT {
  /** Every site is a pattern, so each of a chain's arrays takes 25.6 kB for each site. */
  private static final String SWEEP =
      """
      chains = 1
      burn-in-length = 0
      wide = { model = matrix, alphabet = "0123456789ABCDEF", jumps = JUMPS }
      experiments = [{
        prior = "gamma(2, 1)"
        datasets = [
          { name = small, file = "data.dat", model = infinite-sites }
          ${vars.wide} { name = tight, simulate { n = 200, theta = 2e4, sites = 6000 } }
          ${vars.wide} { name = vast, simulate { n = 200, theta = 4e4, sites = 12000 } }
        ]
        samplers = [{ type = metropolis, length = 1 }]
      }]
      """
          .replace("wide =", "vars.wide =")
          .replace("JUMPS", "[" + ("[" + "0.0625, ".repeat(16) + "], ").repeat(16) + "]");

  @TempDir Path folder;

  @Test
  void chainsThatDoNotFitFailAloneAndAreTriedAgainAndTheUmaskHolds() throws Exception {
    Path sweep = Sweeps.write(folder, SWEEP);
    Path out = folder.resolve("out");
    List<String> command = new ArrayList<>(List.of("sh", "-c", "umask 077; exec \"$@\"", "sh"));
    command.addAll(Child.java(System.getProperty("java.class.path")));
    command.addAll(List.of("-Xmx500m", Main.class.getName()));
    command.addAll(Sweeps.arguments(sweep, out));
    Cli.Result result = Child.run(folder, Map.of(), command).expect(3);

    assertTrue(result.err().contains("(vast) needs about 1.2 GB of memory"), result.err());
    String outcomes = "SELECT concat_ws(' ', dataset, status, error[:43]) FROM chains";
    assertEquals(
        List.of(
            "small done",
            "tight failed out of memory: the chain needs about 614 MB",
            "vast failed out of memory: the chain needs about 1.2 GB"),
        Tables.query(out, outcomes));
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.toList()) {
        String rights = PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
        assertTrue(rights.endsWith("------"), file + " " + rights);
      }
    }

    assertEquals(0, Sweeps.run(sweep, out).failedChains());
    assertEquals(List.of("small done", "tight done", "vast done"), Tables.query(out, outcomes));
  }
}
