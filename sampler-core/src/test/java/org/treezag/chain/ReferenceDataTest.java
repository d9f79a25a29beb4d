package org.treezag.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treezag.testing.MonteCarlo.assertNear;
import static org.treezag.testing.MonteCarlo.assertSharplyNear;
import static org.treezag.testing.MonteCarlo.estimate;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.Alignment;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.MutationModel;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;

/** Samples of real size, against exact values and long runs of other programs. */
class ReferenceDataTest {
  private static Posterior ward(String prior) {
    Alignment data = Samples.read("paper/infinitesites-default.dat");
    return MonteCarlo.posterior(data, "infinite-sites", prior);
  }

  @ParameterizedTest
  @CsvSource({"zigzag, 3e5", "hybrid, 2e5", "gibbs-zigzag, 2e5"})
  void ward(String sampler, double length) {
    matchWardWithAFlatPrior(Sampler.parse(sampler), length);
    List<Chain> gamma = MonteCarlo.run(ward("gamma(2, 0.5)"), Sampler.parse(sampler), length);
    assertSharplyNear("theta", estimate(gamma, Statistic.THETA), 4.79539, 0);
    assertSharplyNear("height", estimate(gamma, Statistic.TREE_HEIGHT), 1.15343, 0);
  }

  /** Each prior takes minutes here, so the others are left to {@link SmallPosteriorTest}. */
  @Test
  @Tag("slow")
  void wardByMetropolis() {
    matchWardWithAFlatPrior(Sampler.METROPOLIS, 4e7);
  }

  private static void matchWardWithAFlatPrior(Sampler sampler, double length) {
    List<Chain> flat = MonteCarlo.run(ward("flat"), sampler, length);
    assertSharplyNear("theta", estimate(flat, Statistic.THETA), 5.47924, 0);
    assertSharplyNear("height", estimate(flat, Statistic.TREE_HEIGHT), 1.06789, 0);
  }

  @Test
  void gibbsRecoversTheSpreadOfThetaOnWard() {
    var squares = MonteCarlo.series();
    MonteCarlo.run(ward("flat"), Sampler.GIBBS_ZIGZAG, 2e5).stream()
        .flatMap(chain -> chain.batches(Statistic.THETA).stream())
        .filter(batch -> batch.weight() == 256)
        .forEach(batch -> squares.add(batch.variance() + Math.pow(batch.mean() - 5.47924, 2), 0));
    assertNear("variance", estimate(squares), 1.66190 * 1.66190, 0);
  }

  /** The paper gives two decimals, from a program whose regraft differs: see docs/method.md. */
  @Test
  void acceptanceRatesOnWardAreNearThePapers() {
    ChainSettings metropolis =
        ChainSettings.of(Sampler.METROPOLIS, 1e4)
            .with(Tuning.THETA_SD, 8)
            .with(Tuning.TIMES_SD, .6);
    Chain chain = MonteCarlo.run(ward("flat"), metropolis, 2e6).get(0);
    assertEquals(0.27, chain.acceptTheta().orElseThrow(), 0.02);
    assertEquals(0.25, chain.acceptTimes().orElseThrow(), 0.02);
    assertEquals(0.06, chain.acceptSpr().orElseThrow(), 0.02);
    ChainSettings hybrid = ChainSettings.of(Sampler.HYBRID, 100).with(Tuning.THETA_SD, 10);
    chain = MonteCarlo.run(ward("flat"), hybrid, 2e4).get(0);
    assertEquals(0.24, chain.acceptTheta().orElseThrow(), 0.02);
    assertEquals(0.06, chain.acceptSpr().orElseThrow(), 0.02);
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    "zigzag, 1e5, paper/infinitesites-long.dat, infinite-sites, 59.17, 0.02, 1.9601, 0.0008",
    "hybrid, 1e5, paper/infinitesites-long.dat, infinite-sites, 59.17, 0.02, 1.9601, 0.0008",
    "gibbs-zigzag, 4e4, paper/infinitesites-long.dat, infinite-sites, 59.17, 0.02, 1.9601, 0.0008",
    "gibbs-zigzag, 3e4, paper/infinitesites-large.dat, infinite-sites, 6.487, 0.005, 1.454, 0.002"
  })
  void longRunMeans(
      String sampler,
      double length,
      String file,
      String model,
      double theta,
      double thetaError,
      double height,
      double heightError) {
    Posterior posterior = MonteCarlo.posterior(Samples.read(file), model, "flat");
    List<Chain> chains = MonteCarlo.run(posterior, Sampler.parse(sampler), length);
    assertNear("theta", estimate(chains, Statistic.THETA), theta, thetaError);
    assertNear("height", estimate(chains, Statistic.TREE_HEIGHT), height, heightError);
  }

  /** Each long-run value is its mean and error, for theta, height and the log-likelihood. */
  private enum LongRun {
    GRIFFITHS("paper/finitesites-default.dat", "two-state", .796, .001, 1.892, .003, -27.35, .05),
    SITES_200("paper/finitesites-long.dat", "two-state", 9.756, .008, 1.568, .002, -359.55, .05),
    N_500("paper/finitesites-large.dat", "two-state", 0.900, .005, 1.443, .003, -51.1, .2),
    MOUSE("dna/woodmouse.fasta", "jc69", 48.85, .03, .4546, .0004, -1872.8, .05),
    MOUSE_HKY(
        "dna/woodmouse.fasta", "hky(4; .25, .25, .25, .25)", 48.86, .11, .455, .0014, -1834, .05),
    DOLPHIN("dna/dolphin.fasta", "jc69", 20.43, .04, .799, .002, -1221, .5);

    private final String file;
    private final String model;
    private final double[] values;

    LongRun(String file, String model, double... values) {
      this.file = file;
      this.model = model;
      this.values = values;
    }

    Posterior posterior() {
      return MonteCarlo.posterior(Samples.read(file), model, "flat");
    }

    void match(Posterior posterior, Sampler sampler, double length) {
      List<Chain> chains = MonteCarlo.run(posterior, sampler, length);
      assertNear("theta", estimate(chains, Statistic.THETA), values[0], values[1]);
      assertNear("height", estimate(chains, Statistic.TREE_HEIGHT), values[2], values[3]);
      assertNear("fit", estimate(chains, Statistic.LOG_LIKELIHOOD), values[4], values[5]);
    }
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    "GRIFFITHS, 5e4",
    "SITES_200, 5e4",
    "N_500, 2e4",
    "MOUSE, 5e4",
    "MOUSE_HKY, 5e4",
    "DOLPHIN, 2e4"
  })
  void finiteSitesByGibbs(LongRun data, double length) {
    data.match(data.posterior(), Sampler.GIBBS_ZIGZAG, length);
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    "GRIFFITHS, 5e4",
    "SITES_200, 5e4",
    "N_500, 2e4",
    "MOUSE, 5e4",
    "MOUSE_HKY, 5e4",
    "DOLPHIN, 2e4"
  })
  void finiteSitesWithASparseHistory(LongRun data, double length) {
    data.match(data.posterior().withSparseHistory(true), Sampler.GIBBS_ZIGZAG, length);
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    "zigzag, GRIFFITHS, 6e4",
    "zigzag, SITES_200, 3e4",
    "zigzag, MOUSE, 3e4",
    "hybrid, GRIFFITHS, 1e4",
    "hybrid, SITES_200, 1e4",
    "hybrid, MOUSE, 1e4"
  })
  void finiteSitesByThePapersSamplers(String sampler, LongRun data, double length) {
    data.match(data.posterior(), Sampler.parse(sampler), length);
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {Samples.HKY, Samples.CYCLIC})
  void gibbsAgreesWithMetropolis(String model) {
    Alignment data = Simulator.simulate(MutationModel.parse(model), 10, 6, 12, 1).data();
    Posterior posterior = MonteCarlo.posterior(data, model, "lognormal(1.5, 0.7)");
    List<Chain> gibbs = MonteCarlo.run(posterior, Sampler.GIBBS_ZIGZAG, 1e5);
    List<Chain> metropolis = MonteCarlo.run(posterior, Sampler.METROPOLIS, 2e6);
    for (Statistic statistic : Statistic.values()) {
      Estimate other = estimate(metropolis, statistic);
      assertSharplyNear(statistic.key(), estimate(gibbs, statistic), other.mean(), other.mcse());
    }
  }
}
