package org.treezag.job.sweep;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.treezag.job.sweep.SweepFolder.TABLE;
import static org.treezag.job.sweep.SweepFolder.ZIGZAG;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.treezag.data.BadInputException;

class SweepRefusalTest {
  private static final String THOUSAND = IntStream.rangeClosed(2, 1001).boxed().toList().toString();

  @TempDir private Path folder;

  private static Arguments top(String keys, String message) {
    return arguments(SweepFolder.text(keys, TABLE, ZIGZAG), "s.conf, line 1: ", message);
  }

  private static Arguments dataset(String keys, String message) {
    return arguments(SweepFolder.text("", "{" + keys + "}", ZIGZAG), "s.conf, line 3: ", message);
  }

  private static Arguments sampler(String keys, String message) {
    return arguments(SweepFolder.text("", TABLE, "{" + keys + "}"), "s.conf, line 4: ", message);
  }

  static List<Arguments> badSweeps() {
    String simulate = "model = infinite-sites, simulate { %s }";
    String matrix = "file = tree.dat, model = matrix, alphabet = \"01\", jumps = ";
    return List.of(
        top("chians = 2", "unknown key 'chians' in the sweep; the nearest known key is 'chains'"),
        top("chains = 0", "chains must be from 1"),
        top("seed = 1.5", "seed must be a whole number"),
        top("burn-in = 500", "for a length, use burn-in-length"),
        top("burn-in = 0.1, burn-in-length = 5", "not both"),
        top("checkpoint-interval = 30", "with its unit"),
        top("seed = ${vars.absent}", "vars.absent"),
        dataset("file = absent.dat, model = two-state", "absent.dat: no such file"),
        dataset("file = \"nofs://x/y\", model = two-state", "nofs://x/y: cannot be read"),
        dataset("file = conflict.dat, model = infinite-sites", "columns 1 and 2 conflict"),
        dataset("file = tree.dat, model = jc69", "outside the alphabet ACGT of model jc69"),
        dataset("file = tree.dat, model = twostate", "the nearest is 'two-state'"),
        dataset("file = tree.dat", "a data set needs the key 'model'"),
        dataset("model = jc69", "either file or simulate"),
        dataset("file = dna.fa, model = jc69, kappa = 2", "model jc69 has no parameter kappa"),
        dataset("file = dna.fa, model = hky, frequencies = [0.5, 0.5, 0.5, 0.5]", "frequencies"),
        dataset(matrix + "[[0.5, 0.6], [1, 0]]", "not stochastic"),
        dataset(matrix + "[[1, 0], [1, 0]]", "not irreducible"),
        dataset(simulate.formatted("n = 5, theta = 1, replicate = 2"), "key is 'replicates'"),
        dataset(simulate.formatted("n = [], theta = 1"), "n is an empty list"),
        dataset(simulate.formatted("n = 5, theta = flat"), "only from a proper prior"),
        dataset(simulate.formatted("n = 2e6, theta = 1"), "limit of 1,000,000 samples"),
        dataset("model = jc69, simulate { n = 5, theta = 1 }", "needs sites"),
        dataset("model = hky, simulate { n = 5, theta = 1, sites = 5 }", "needs a value for kappa"),
        sampler("type = zigzag, length = 9, theta_speed = 2", "known key is 'theta-speed'"),
        sampler("type = zigzag, length = 9, times-sd = 2", "zigzag has no setting times-sd"),
        sampler("type = zigzig, length = 9", "zigzig"),
        sampler("type = zigzag, length = -1", "length must be above 0"),
        sampler("type = zigzag, length = 10 000", "length must be a number"),
        sampler("type = zigzag, length = 10,000", "numbers take no commas"),
        sampler("type = zigzag, length = 9, theta-speed = 0", "theta-speed"),
        sampler("type = metropolis, length = 9.5", "must be a whole number"),
        sampler("type = zigzag, length = 9, target-ess = 100", "needs a max-length"),
        sampler("type = zigzag, length = 9, max-length = 5", "at least length"),
        sampler("type = zigzag, length = 9, trace-every = 2, trees-every = 3", "a multiple"),
        arguments("", "s.conf", "the sweep needs the key 'experiments'"),
        arguments("include \"s.conf\"", "s.conf", "includes nest more than 10 deep"),
        arguments("include \"absent.conf\"", "absent.conf", "no such file"),
        arguments("vars = " + "[".repeat(200_000), "s.conf", "nested too deeply"),
        arguments(
            SweepFolder.text("", "{" + simulate.formatted("n = 2, theta = 1") + "}", ZIGZAG)
                .replace("gamma(2, 1)", "flat"),
            "line 3: data set 'simulated'",
            "proper"),
        arguments(
            SweepFolder.text(
                "seed = " + THOUSAND,
                "{" + simulate.formatted("n = " + THOUSAND + ", theta = " + THOUSAND) + "}",
                "{ type = zigzag, length = " + THOUSAND + " }"),
            "s.conf",
            "4,000,000,000,000 chains, and the limit is 1,000,000"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("badSweeps")
  void namesThePlaceAndTheCause(String sweep, String place, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> new SweepFolder(folder).load(sweep))
            .getMessage();
    assertTrue(message.contains(place) && message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "seed @ expected KEY=VALUE",
        "sead=2 @ the nearest known key is 'seed'",
        "chains=many @ chains must be a number",
        "vars.size=3 @ the nearest is 'vars.sizes'",
        "experiments.1.chains=2 @ a position from 0 to 0"
      })
  void aBadOverrideIsNamed(String override, String cause) {
    String sweep = SweepFolder.text("vars.sizes = 1", TABLE, ZIGZAG);
    String message =
        assertThrows(BadInputException.class, () -> new SweepFolder(folder).load(sweep, override))
            .getMessage();
    assertTrue(message.startsWith("--set " + override + ": ") && message.contains(cause), message);
  }
}
