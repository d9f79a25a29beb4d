package org.treezag.job.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.chain.Chain;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.SequenceSpec;
import org.treezag.job.sweep.SweepFile;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.KeptSamples;

class SamePosteriorTest {
  private static final List<String> NAMES = List.of("s1", "s2", "s3", "s4");
  private static final List<String> ROWS =
      List.of("ACGTACGTA", "ACGTACGTA", "ATGTACGAA", "ATGTACGTG");

  @ParameterizedTest
  @ValueSource(strings = {"hky", "infinite-sites"})
  void everyFormatGivesTheSameCheckAndTheSameSamples(String model, @TempDir Path folder)
      throws IOException {
    String sweep =
        """
        experiments { prior = "gamma(2, 1)", samplers { type = gibbs-zigzag, length = 8 }
          datasets { file = data, sites = 9, model = %s } }
        """
            .formatted(model);
    List<List<Object>> results = new ArrayList<>();
    for (Formats format : Formats.values()) {
      Path file = Files.writeString(folder.resolve("data"), format.write(NAMES, ROWS));
      String check =
          Cli.run("check", file.toString(), "--sites", "9", "--model", model).expect(0).out();
      List<Object> result = new ArrayList<>(List.of(check.replaceFirst("Format .*", "")));
      sample(SweepFile.parse(sweep, Location.of(file.toString())).cells().get(0), result);
      results.add(result);
      assertEquals(results.get(0), result, format.name());
    }
  }

  private static void sample(Cell cell, List<Object> samples) {
    Chain.start(
            cell.posterior(((SequenceSpec) cell.dataset()).load().alignment()),
            cell.chainSettings(),
            cell.chainSeed(0))
        .advance(cell.length(), new KeptSamples(samples));
  }
}
