package org.treezag.job.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treezag.job.sweep.SweepFolder.TABLE;
import static org.treezag.job.sweep.SweepFolder.ZIGZAG;
import static org.treezag.job.sweep.SweepFolder.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Sampler;
import org.treezag.chain.Tuning;
import org.treezag.internal.alignment.AlignmentBytes;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Location;
import org.treezag.model.MutationModel;

class SweepFileTest {
  private SweepFolder sweeps;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    sweeps = new SweepFolder(folder);
  }

  private static List<String> ids(Plan plan) {
    return plan.cells().stream().map(Cell::id).toList();
  }

  @Test
  void listsAreAxesOfACrossProduct() {
    Plan plan =
        sweeps.load(
            """
            chains = 3
            experiments = [{
              prior = [flat, "gamma(2, 0.5)"]
              datasets = [
                { file = tree.dat, model = infinite-sites }
                { model = two-state, simulate { n = [5, 50], theta = 1, sites = 20, replicates = 3 } }
              ]
              samplers = [
                { type = [zigzag, metropolis], length = 1e4, theta-speed = [4, 8] }
                { type = gibbs-zigzag, length = 1e4 }
              ]
            }]
            """);
    assertEquals(7, plan.datasets().size());
    assertEquals(7 * 2 * 4, plan.cells().size());
    assertEquals(7 * 2 * 4 * 3, plan.chainCount());
    assertEquals("tree", plan.datasets().get(0).name());
    assertEquals(
        ChainSettings.of(Sampler.ZIGZAG, 1000).with(Tuning.THETA_SPEED, 4).toString(),
        plan.cells().get(0).settings());
    assertEquals(Duration.ofSeconds(30), plan.checkpointInterval());
  }

  @Test
  void aListThatIsOneValueIsAnAxisOnlyWhenNestedFurther() {
    String dna = "{ file = dna.fa, model = hky, kappa = 2, frequencies = %s }";
    String one = "[0.1, 0.2, 0.3, 0.4]";
    assertEquals(1, sweeps.load(text("", dna.formatted(one), ZIGZAG)).cells().size());
    String two = "[" + one + ", [0.4, 0.3, 0.2, 0.1]]";
    assertEquals(2, sweeps.load(text("", dna.formatted(two), ZIGZAG)).cells().size());
    String matrix =
        "{ file = tree.dat, model = matrix, alphabet = 01, jumps = [[0, 1], [0.5, 0.5]] }";
    assertEquals("matrix(01; 0, 1; 0.5, 0.5)", sweeps.cell("", matrix, ZIGZAG).model());
    String gtr = "{ file = dna.fa, model = gtr, rates = [1, 2, 3, 4, 5, 6], frequencies = %s }";
    assertEquals(
        "gtr(1, 2, 3, 4, 5, 6; 0.1, 0.2, 0.3, 0.4)",
        sweeps.cell("", gtr.formatted(one), ZIGZAG).model());
  }

  @Test
  void whatADnaModelLeavesOutComesFromTheData() {
    // The file shows three transitions and one transversion.
    Plan plan = sweeps.load(text("", "{ file = dna.fa, model = hky }", ZIGZAG));
    double a = 9 / 30.0;
    double c = 8 / 30.0;
    double g = 7 / 30.0;
    double t = 6 / 30.0;
    double kappa = (3.5 / (a * g + c * t)) / (2.0 / ((a + g) * (c + t)));
    assertEquals(
        MutationModel.hky(Numbers.round(kappa, 3), new double[] {0.3, 0.2667, 0.2333, 0.2}),
        plan.cells().get(0).fittedModel().mutations());
    assertTrue(plan.notes().get(0).contains("estimated from the data"));
  }

  @Test
  void idsAndSeedsDoNotDependOnOtherCells() {
    Cell alone = sweeps.cell("", TABLE, ZIGZAG);
    Plan larger =
        sweeps.load(
            text(
                "chains = 9",
                "{ file = dna.fa, model = jc69 }, " + TABLE,
                "{ type = hybrid, length = 5 }, " + ZIGZAG));
    Cell among = larger.cells().get(3);
    assertEquals(alone.chainId(2), among.chainId(2));
    assertEquals(alone.chainSeed(2), among.chainSeed(2));
    assertEquals(
        36,
        larger.cells().stream()
            .flatMapToLong(cell -> IntStream.range(0, 9).mapToLong(cell::chainSeed))
            .distinct()
            .count());
  }

  @Test
  void lengthEntersNoSeedAndEntersTheIdOnlyThroughBurnIn() {
    String longer = "{ type = zigzag, length = 200 }";
    assertEquals(sweeps.cell("", TABLE, ZIGZAG).seed(), sweeps.cell("", TABLE, longer).seed());
    assertNotEquals(sweeps.cell("", TABLE, ZIGZAG).id(), sweeps.cell("", TABLE, longer).id());
    String fixed = "burn-in-length = 10";
    assertEquals(sweeps.cell(fixed, TABLE, ZIGZAG).id(), sweeps.cell(fixed, TABLE, longer).id());
    Plan both = sweeps.load(text(fixed, TABLE, "{ type = zigzag, length = [100, 200, 100] }"));
    assertEquals(List.of(100.0, 200.0), both.cells().stream().map(Cell::length).toList());
  }

  @Test
  void aChangeOfContentOrSeedChangesTheIdsAndAChangeOfFormDoesNot() {
    Cell before = sweeps.cell("", TABLE, ZIGZAG);
    assertNotEquals(before.id(), sweeps.cell("seed = 2", TABLE, ZIGZAG).id());
    SweepFolder.write(sweeps.folder().resolve("tree.dat"), "1,0,2\r\n0,0,2\r\n0,1,1\r\n");
    assertEquals(before.id(), sweeps.cell("", TABLE, "{ length = 1e2, type = zigzag }").id());
    SweepFolder.write(sweeps.folder().resolve("tree.dat"), "1 0 2\n0 0 2\n0 1 2\n");
    assertNotEquals(before.id(), sweeps.cell("", TABLE, ZIGZAG).id());
  }

  @Test
  void fingerprintsAreTheSameInEveryRelease() {
    assertEquals("7ac4c1736b911c7f", Fingerprint.id("cell", 1L, 0.5));
  }

  @Test
  void aCapTurnsTheStoppingRuleOn() {
    assertNull(sweeps.cell("", TABLE, ZIGZAG).stoppingRule());
    assertEquals(
        new StoppingRule(1000, 1e4),
        sweeps.cell("", TABLE, "{ type = zigzag, length = 10, max-length = 1e4 }").stoppingRule());
  }

  @Test
  void overridesApplyBeforeSubstitutions() {
    String sweep =
        text(
            "burn-in-length = 3, vars { sizes = [5], prior = 1 }",
            "{ model = infinite-sites, simulate { n = ${vars.sizes}, theta = ${vars.prior} } }",
            ZIGZAG);
    Plan plan =
        sweeps.load(
            sweep,
            "vars.sizes=[6, 7]",
            "vars.prior=gamma(3, 1)",
            "burn-in=0.5",
            "checkpoint-interval=2m",
            "experiments.0.samplers.0.length=40");
    assertEquals(List.of(6, 7), plan.datasets().stream().map(DatasetSpec::n).toList());
    assertEquals("gamma(3, 1)", plan.datasets().get(0).simulatedThetaPrior().orElseThrow());
    assertEquals(ChainSettings.of(Sampler.ZIGZAG, 20).toString(), plan.cells().get(0).settings());
    assertEquals(Duration.ofMinutes(2), plan.checkpointInterval());
  }

  @Test
  void aPathOnTheCommandLineStartsFromTheCurrentDirectory() {
    Path data = SweepFolder.write(sweeps.folder().resolve("my data/deep/tree.dat"), "1 7\n0 2\n");
    Path relative = Path.of("").toAbsolutePath().relativize(data);
    assertEquals(
        9, sweeps.cell("", TABLE, ZIGZAG, "data-dir=" + relative.getParent()).dataset().n());
    assertEquals(9, sweeps.cell("data-dir = \"my data/deep\"", TABLE, ZIGZAG).dataset().n());
    String variable = "{ model = infinite-sites, file = ${vars.x}%s }";
    assertEquals(
        9, sweeps.cell("", variable.formatted(""), ZIGZAG, "vars.x=" + relative).dataset().n());
    assertEquals(
        9,
        sweeps
            .cell("", variable.formatted("\"/tree.dat\""), ZIGZAG, "vars.x=" + relative.getParent())
            .dataset()
            .n());
    assertEquals(
        5, sweeps.cell("", variable.formatted("\".dat\""), ZIGZAG, "vars.x=tree").dataset().n());
  }

  @Test
  void theResolvedSweepGivesTheSamePlanFromElsewhere() {
    SweepFolder.write(sweeps.folder().resolve("common.conf"), "vars.name = 007\nseed = 5");
    String dataset = "{ name = ${vars.name}, file = tree.dat, model = infinite-sites }";
    Plan plan = sweeps.load(text("include \"common.conf\"", dataset, ZIGZAG), "seed=[6, 7]");
    assertEquals("007", plan.datasets().get(0).name());
    assertEquals(2, plan.cells().size());
    assertEquals(ids(plan), ids(SweepFile.parse(plan.resolvedSweep(), Location.of("/else/where"))));
  }

  @Test
  void sweepsAndDataMayBeHadoopUrisInAnyEncoding() throws IOException {
    String sweep = text("", TABLE, ZIGZAG);
    Path file = sweeps.folder().resolve("wide.conf");
    Files.write(file, sweep.replace("\n", "\r").getBytes(StandardCharsets.UTF_16));
    assertEquals(ids(sweeps.load(sweep)), ids(SweepFile.load("file://" + file, List.of())));
  }

  @Test
  void eachMsReplicateIsADataSet() {
    SweepFolder.write(
        sweeps.folder().resolve("x.ms"), "ms 3 2 -t 1\n1\n//\nsegsites: 0\n//\nsegsites: 0\n");
    Plan plan = sweeps.load(text("", "{ file = x.ms, model = infinite-sites }", ZIGZAG));
    assertEquals(
        List.of(1, 2), plan.datasets().stream().map(d -> d.replicate().getAsInt()).toList());
  }

  @Test
  void simulatedThetaFollowsItsPriorAndTheGeneratingModelIsFitted() {
    String dataset =
        "{ model = hky, kappa = 3, frequencies = [0.1, 0.2, 0.3, 0.4],"
            + " simulate { n = 3, sites = 4, theta = \"gamma(2, 4)\", replicates = 1000 } }";
    Plan plan = sweeps.load(text("", dataset, ZIGZAG));
    double[] thetas =
        plan.datasets().stream()
            .mapToDouble(d -> ((SequenceSpec) d).load().truth().get("theta"))
            .toArray();
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    assertTrue(test.kolmogorovSmirnovTest(new GammaDistribution(2, 1 / 4.0), thetas) > 0.001);
    assertTrue(test.kolmogorovSmirnovTest(new GammaDistribution(2, 1 / 3.0), thetas) < 0.001);
    assertEquals("hky(3; 0.1, 0.2, 0.3, 0.4)", plan.cells().get(0).model());
    DatasetSpec first = plan.datasets().get(0);
    assertArrayEquals(
        AlignmentBytes.encode(((SequenceSpec) first).load().alignment()),
        AlignmentBytes.encode(((SequenceSpec) first).load().alignment()));
  }

  @Test
  void aHundredThousandChainsGetDistinctIds() {
    String dataset =
        "{ model = infinite-sites, simulate { n = 5, theta = 1, replicates = 25000 } }";
    Plan plan = sweeps.load(text("", dataset, ZIGZAG));
    assertEquals(100_000, plan.chainCount());
    assertEquals(25_000, ids(plan).stream().distinct().count());
  }
}
