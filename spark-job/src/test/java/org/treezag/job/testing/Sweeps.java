package org.treezag.job.testing;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.treezag.job.run.Outcome;
import org.treezag.job.run.Progress;
import org.treezag.job.run.Runner;
import org.treezag.job.store.ClaimedFolder;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SweepFile;

/** Small sweeps for tests of the runner. */
public final class Sweeps {
  /** Four samples with three mutations that fit one tree. */
  public static final String DATA = "1 0 0 1\n1 1 0 1\n0 0 1 2\n";

  /** Every sampler, tuned in burn-in, on a data file and on simulated two-state data. */
  public static final String MIXED =
      """
      seed = 7
      chains = 2
      burn-in-length = 20
      vars { length = 200, samplers = [zigzag, hybrid, metropolis, gibbs-zigzag] }
      experiments = [{
        prior = "gamma(2, 1)"
        datasets = [
          { name = file, file = "data.dat", model = infinite-sites }
          { name = sim, model = two-state, simulate { n = 6, theta = 2, sites = 10 } }
        ]
        samplers = [{ type = ${vars.samplers}, length = ${vars.length} }]
      }]
      """;

  private Sweeps() {}

  /** Writes a sweep beside {@link #DATA}, and returns its path. */
  public static Path write(Path folder, String sweep) throws IOException {
    Files.writeString(folder.resolve("data.dat"), DATA);
    return Files.writeString(folder.resolve("test.conf"), sweep);
  }

  /** The arguments that run a sweep with some overrides. */
  public static List<String> arguments(Path sweep, Object out, String... overrides) {
    List<String> arguments =
        new ArrayList<>(List.of("run", sweep.toString(), "--out", out.toString()));
    for (String override : overrides) {
      arguments.addAll(List.of("--set", override));
    }
    return arguments;
  }

  /** Samples and reduces in this process, without the seconds that a report takes. */
  public static Outcome run(Path sweep, Path out, String... overrides) throws IOException {
    Plan plan = SweepFile.load(sweep.toString(), List.of(overrides));
    try (ClaimedFolder folder = Runner.claim(ResultFolder.openOrCreate(out.toString()), plan)) {
      return Runner.run(plan, folder, null, new Progress(new PrintWriter(new StringWriter()), 0));
    }
  }

  public static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file).toString()));
      }
    }
    return to;
  }
}
