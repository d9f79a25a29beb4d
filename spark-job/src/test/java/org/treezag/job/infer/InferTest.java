package org.treezag.job.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.job.input.Location;
import org.treezag.job.input.ReadOptions;
import org.treezag.job.report.Browser;
import org.treezag.job.run.Outcome;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.job.sweep.SimulationRecipe;
import org.treezag.job.sweep.StoppingRule;
import org.treezag.job.sweep.SweepFile;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;

class InferTest {
  private static final String CONFLICT = "1 0 2\n1 1 2\n0 1 2\n";

  private static final String DNA = ">a\nACGTA\n>b\nACGAA\n>c\nGCGAA\n>d\nGCGAC\n>e\nGCGAC\n";
  private static final String OLD_SWEEP =
      """
      # Written by `treezag infer`. `treezag run` with this file repeats or continues the run.
      seed = 1
      chains = 4
      burn-in = 0.1
      experiments = [{
        prior = "flat"
        datasets = [{
          name = "my \\"data\\""
          file = %s
          model = "hky"
          kappa = 1.27
          frequencies = [0.3, 0.28, 0.32, 0.1]
        }]
        samplers = [{ type = gibbs-zigzag, length = 2000, target-ess = 1000, max-length = 1000000 }]
      }]
      """;

  @TempDir private Path folder;

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("my \"data\".txt"), text).toString();
  }

  private Inference inference(String data, Integer sites) throws IOException {
    ReadOptions options =
        ReadOptions.of(
            sites == null ? Map.of() : Map.of("sites", sites.toString()), Location.of(""));
    return Inference.of(
        new Request(
            Location.of(file(data)), options, null, Map.of(), "flat", "gibbs-zigzag", 4, 1000, 1),
        Optional.empty());
  }

  private String model(String data, Integer sites) throws IOException {
    return inference(data, sites).plan().cells().get(0).fittedModel().mutations().name();
  }

  @Test
  void theModelSuitsTheFile() throws IOException {
    assertEquals("hky", model(">a\nACGT\n>b\nACGA\n>c\nACGA\n", null));
    assertEquals("infinite-sites", model("1 0 2\n0 1 3\n", null));
    assertEquals("two-state", model(CONFLICT, 50));
    assertEquals("two-state", model("1 0 0 2\n1 1 0 2\n0 1 0 2\n", null));
  }

  private String dnaModel(ModelChoice given, Map<String, String> keys, String sampler)
      throws IOException {
    Request request =
        new Request(
            Location.of(file(DNA)), ReadOptions.NONE, given, keys, "flat", sampler, 4, 1000, 1);
    return Inference.of(request, Optional.empty()).model().toString();
  }

  @Test
  void dnaHasItsParametersSampledUnlessTheRequestFixesThem() throws IOException {
    assertEquals(
        "hky(lognormal(1, 1.25); dirichlet(4)) | gamma-shape=gamma(1, 1)",
        dnaModel(null, Map.of(), "gibbs-zigzag"));
    String fixed = dnaModel(ModelChoice.named("hky"), Map.of(), "gibbs-zigzag");
    assertTrue(fixed.matches("hky\\([\\d.]+; [\\d., ]+\\)"), fixed);
    assertEquals(fixed, dnaModel(null, Map.of(), "zigzag"));
    assertEquals(
        fixed.replaceFirst("[\\d.]+", "7"), dnaModel(null, Map.of("kappa", "7"), "gibbs-zigzag"));
  }

  @Test
  void aFolderOfTheFirstReleaseGoesOnWithItsModelHoweverOftenItIsRepeated() throws IOException {
    String data = file(DNA);
    Path saved =
        Files.writeString(
            folder.resolve("infer.conf"), OLD_SWEEP.formatted(ConfigUtil.quoteString(data)));
    String id = SweepFile.load(saved.toString(), List.of()).cells().get(0).id();
    Request request =
        new Request(
            Location.of(data),
            ReadOptions.NONE,
            null,
            Map.of(),
            "flat",
            "gibbs-zigzag",
            4,
            1000,
            1);
    for (int repeat = 0; repeat < 2; repeat++) {
      Inference inference = Inference.of(request, EarlierRun.in(folder.toString()));
      assertEquals(id, inference.plan().cells().get(0).id());
      Files.writeString(saved, inference.sweep());
    }
    Files.writeString(saved, Inference.of(request, Optional.empty()).sweep());
    assertTrue(EarlierRun.in(folder.toString()).isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--chains=0 | --chains must be at least 1",
        "--master=here | is not a Spark master",
        "--sampler=hybrid --gamma-shape=1 | sampler hybrid does not cover",
        "--kappa=normal(0,1) | kappa must have a prior on positive numbers",
        "--growth-rate=1 | growth-rate needs population = exponential",
        "--clock-rate=estimate | one sampling time",
        "--rates=estimate | --rates needs a --model that has this parameter"
      })
  void aRequestThatCannotRunIsRefusedBeforeAnythingIsWritten(String options, String cause)
      throws IOException {
    Path out = folder.resolve("out");
    List<String> arguments = new ArrayList<>(List.of("infer", file(DNA), "--out=" + out));
    arguments.addAll(List.of(options.split(" ")));
    String err = Cli.run(arguments.toArray(String[]::new)).expect(2).err();
    assertTrue(err.contains(cause), err);
    assertFalse(Files.exists(out));
  }

  @Test
  void aConflictWithNoLocusLengthIsRefusedBeforeAnythingIsWritten() throws IOException {
    Path out = folder.resolve("out");
    String err = Cli.run("infer", file(CONFLICT), "--out", out.toString()).expect(2).err();
    assertTrue(err.contains("columns 1 and 2 conflict") && err.contains("--sites"), err);
    assertFalse(Files.exists(out));
  }

  @Test
  void runsFourChainsUnderTheStoppingRuleAndKnowsWhenThetaPerSiteHasAMeaning() throws IOException {
    Inference inference = inference("1 0 2\n0 1 3\n", null);
    Cell cell = inference.plan().cells().get(0);
    assertEquals(4, cell.chains());
    assertEquals(StoppingRule.DEFAULT_TARGET_ESS, cell.stoppingRule().targetEss());
    assertTrue(inference.locusLength().isEmpty());
    assertEquals(80, inference("1 0 2\n0 1 3\n", 80).locusLength().getAsInt());
  }

  @Test
  void kappaIsRecoveredUnderUnequalFrequencies() {
    MutationModel truth = MutationModel.hky(6, new double[] {0.4, 0.1, 0.35, 0.15});
    var data = SimulationRecipe.of(Model.of(truth), 10, "1000", 500_000, 0).simulate(1).data();
    double transversions = data.segregatingSites() / 5.96;
    double standardError = 6 * Math.sqrt(1.2 / transversions);
    assertEquals(
        6,
        Double.parseDouble(
            ModelChoice.named("hky").estimatedFrom(data, note -> {}).values().get("kappa")),
        4 * standardError);
  }

  @Test
  void answersWithTheExactPosteriorAndLeavesASweepThatRepeatsTheRun() throws IOException {
    Path out = folder.resolve("out");
    String data = file("1 0 2\n0 0 1\n0 1 1\n");
    String answer =
        Cli.run("infer", data, "--out", out.toString(), "--prior", "gamma(2, 1)").expect(0).out();
    assertTrue(answer.contains("\nReliable: the 4 chains"), answer);
    String[] theta =
        answer.lines().filter(l -> l.startsWith("theta ")).findFirst().orElseThrow().split(" +");
    assertEquals(1.73828, Double.parseDouble(theta[1]), 4 * Double.parseDouble(theta[6]));
    Sweeps.run(out.resolve("infer.conf"), folder.resolve("again"));
    assertEquals(Tables.digest(out), Tables.digest(folder.resolve("again")));
  }

  @Test
  void theChosenSamplerTargetAndSeedAreRun() throws IOException {
    Path out = folder.resolve("out");
    String data = file("1 0 2\n0 1 4\n");
    Cli.run("infer", data, "--out=" + out, "--sampler=hybrid", "--ess=500", "--seed=7").expect(0);
    String sweep = Files.readString(out.resolve("infer.conf"));
    for (String part : List.of("type = hybrid,", "target-ess = 500,", "\nseed = 7\n")) {
      assertTrue(sweep.contains(part), sweep);
    }
  }

  @Test
  void aRunThatHitsTheCapSaysWhatToDo() throws IOException {
    Inference inference = inference("1 0 2\n0 1 4\n", null);
    Path sweep = Files.writeString(folder.resolve("infer.conf"), inference.sweep());
    String sampler = "experiments.0.samplers.0.";
    Outcome outcome =
        Sweeps.run(sweep, folder.resolve("out"), sampler + "length=16", sampler + "max-length=32");
    String answer = Answer.of(outcome, inference, Draws.NONE, "my results", "infer.conf");
    for (String part :
        List.of("NOT reliable", "raise max-length in infer.conf", "--out 'my results'")) {
      assertTrue(answer.contains(part), answer);
    }
  }

  @Test
  @Tag("slow")
  void chainsThatHaveNotLeftTheirFirstTreesDrawAWarningOnClades() throws Exception {
    String data = Cli.run("simulate --model jc69 --n 30 --theta 60 --sites 200".split(" ")).out();
    Request request =
        new Request(
            Location.of(file(data)),
            ReadOptions.NONE,
            null,
            Map.of(),
            "flat",
            "metropolis",
            4,
            1000,
            1);
    Inference inference = Inference.of(request, Optional.empty());
    Path sweep = Files.writeString(folder.resolve("infer.conf"), inference.sweep());
    String sampler = "experiments.0.samplers.0.";
    Path out = folder.resolve("out");
    Outcome outcome = Sweeps.run(sweep, out, sampler + "length=64", sampler + "max-length=64");
    String answer = Answer.of(outcome, inference, Draws.NONE, "out", "infer.conf");
    assertTrue(answer.contains("Warning: the chains disagree about the tree"), answer);
    Cli.run("report", out.toString()).expect(0);
    String page = Files.readString(out.resolve("report.html"));
    assertTrue(Browser.openCleanly(page, folder).text().contains("between them by 100 points"));
  }

  @Test
  @Tag("slow")
  void realAlignmentsNeedNoOption() {
    for (String name : List.of("woodmouse", "dolphin")) {
      String data = Requirements.sharedFile("data/dna/" + name + ".fasta").toString();
      String answer =
          Cli.run("infer", data, "--out", folder.resolve(name).toString()).expect(0).out();
      for (String part : List.of("kappa = ", "theta per site", "\nReliable: ")) {
        assertTrue(answer.contains(part), answer);
      }
    }
  }
}
