package org.treezag.job.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.data.Alignment;
import org.treezag.job.infer.Inference;
import org.treezag.job.infer.Request;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SequenceSpec;
import org.treezag.job.sweep.SweepFile;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Sweeps;
import picocli.CommandLine;

/** Each way of reading a file, as a flag, as a sweep key, and in the sweep that infer writes. */
class ReadOptionsTest {
  /** Positions 2 and 5 conflict only if the reference is ancestral. Position 9 lacks a call. */
  private static final String VCF =
      """
      ##fileformat=VCFv4.2
      #CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b c d e
      chrM 2 . C T . . . GT 1 1 1 1 0
      chrM 5 . A G . . . GT 0 0 0 1 1
      chrM 9 . A C . . . GT . 0 0 0 1
      """
          .replace(' ', '\t');

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "jc69, sites=40, 5, 40, 3",
    "jc69, region=chrM:1-6, 5, 6, 2",
    "jc69, reference=ref.fa, 5, 12, 3",
    "jc69, sites=40 outgroup=e, 4, 40, 1",
    "jc69, sites=40 exclude=e, 4, 40, 1",
    "jc69, sites=40 ploidy=1 counts=none, 5, 40, 3",
    "infinite-sites, missing-calls=reference ancestral=major, 5, 3, 3",
    "infinite-sites, drop-sites=all, 5, 2, 2",
    "infinite-sites, drop-sites=all ancestral=reference, 5, 1, 1"
  })
  void anOptionMeansTheSameEverywhere(
      String model, String options, int n, int sites, int segregating) throws IOException {
    Path reference = Files.writeString(folder.resolve("ref.fa"), ">chrM\nACGTACGTACGT\n");
    List<String> flags = new ArrayList<>();
    flags.add(Files.writeString(folder.resolve("d.vcf"), VCF).toString());
    StringBuilder keys = new StringBuilder("file = d.vcf, model = " + model);
    for (String option : options.split(" ")) {
      flags.add("--" + option.replace("ref.fa", reference.toString()));
      keys.append(", %s = \"%s\"".formatted((Object[]) option.split("=")));
    }

    List<Integer> expected = List.of(n, sites, segregating);
    assertEquals(expected, checked(model, flags), "check");
    assertEquals(expected, counts(swept(keys.toString())), "sweep");
    assertEquals(expected, counts(inferred(model, flags)), "infer");
  }

  private static List<Integer> checked(String model, List<String> flags) throws IOException {
    List<String> words = new ArrayList<>(List.of("check", "--format", "json", "--model", model));
    words.addAll(flags);
    JsonNode facts = new ObjectMapper().readTree(Cli.run(words).expect(0).out());
    return List.of(
        facts.get("n").asInt(), facts.get("sites").asInt(), facts.get("segregating_sites").asInt());
  }

  private Plan swept(String keys) throws IOException {
    String sweep =
        "experiments = [{ datasets = [{ %s }], samplers = [{ type = zigzag, length = 1 }] }]"
            .formatted(keys);
    return SweepFile.load(Sweeps.write(folder, sweep).toString(), List.of());
  }

  private static final class Reads {
    @CommandLine.Mixin final DataOptions data = new DataOptions();
  }

  private static Plan inferred(String model, List<String> flags) {
    DataOptions data = CommandLine.populateCommand(new Reads(), flags.toArray(String[]::new)).data;
    ModelChoice choice = ModelChoice.named(model);
    return Inference.of(
            new Request(
                data.location(),
                data.toReadOptions(),
                choice,
                Map.of(),
                "flat",
                "zigzag",
                4,
                1000,
                1),
            Optional.empty())
        .plan();
  }

  private static List<Integer> counts(Plan plan) {
    Alignment data = ((SequenceSpec) plan.datasets().get(0)).load().alignment();
    return List.of(data.n(), data.sites(), data.segregatingSites());
  }
}
