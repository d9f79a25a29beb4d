package org.treezag.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treezag.testing.MonteCarlo.assertSharplyNear;
import static org.treezag.testing.MonteCarlo.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.Alignment;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;
import org.treezag.reference.BruteForce;
import org.treezag.reference.ExactInfiniteSites;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;

/** Every sampler against exact and brute-force posterior means. */
class SmallPosteriorTest {
  private static final String INFINITE = "infinite-sites";
  private static final String GAMMA = "gamma(2, 1)";

  @ParameterizedTest
  @CsvSource({
    "four-leaves.dat, infinite-sites, 1.73828, 0, 1.17559, 0",
    "no-variation.dat, infinite-sites, 0.91847, 0, 1.03645, 0",
    "pair.dat, infinite-sites, 2.36421, 0, 1.36421, 0",
    "four-leaves.dat, two-state, 2.6930, 0.0004, 1.7623, 0.0003",
    "four-gametes.dat, two-state, 2.833, 0.001, 1.8545, 0.0008",
    "five-dna.fasta, jc69, 2.1981, 0.0006, 1.3721, 0.0004"
  })
  void publishedMeans(
      String file,
      String model,
      double theta,
      double thetaError,
      double height,
      double heightError) {
    Posterior posterior = MonteCarlo.posterior(Samples.read("small/" + file), model, GAMMA);
    assertEverySampler(posterior, theta, thetaError, height, heightError);
  }

  @Test
  void theEnumerationGivesThePublishedMeans() {
    ExactInfiniteSites exact =
        new ExactInfiniteSites(Samples.read("small/four-leaves.dat"), ThetaPrior.parse(GAMMA));
    assertEquals(1.73828, exact.theta(), 1e-5);
    assertEquals(1.17559, exact.height(), 1e-5);
  }

  @ParameterizedTest
  @Tag("slow")
  @FieldSource("org.treezag.testing.Samples#PRIORS")
  void everyPrior(String prior) {
    assertExact(Samples.of(INFINITE, "1100 1100 1000 0010 0011 0010 0000"), prior);
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"gamma(1, 1)", "lognormal(0, 1)", "uniform(0.5, 1)"})
  void thetaNearZero(String prior) {
    assertExact(Samples.read("small/no-variation.dat"), prior);
  }

  @Test
  void aPriorThatIsUnboundedAtZero() {
    assertExact(Samples.of(INFINITE, "10 10 00 01"), "gamma(0.5, 1)");
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource(
      delimiter = '|',
      value = {
        Samples.HKY + " | AACG AGCG AGTN CGT-",
        Samples.CYCLIC + " | XYZ XYZ YYX ZY?",
        "jc69 | ACG ANG",
        Samples.HKY + " | RNA RYG RCG"
      })
  void finiteSitesAgainstBruteForce(String model, String sequences) {
    Alignment data = Samples.of(model, sequences);
    BruteForce.Moments truth = BruteForce.posterior(data, MutationModel.parse(model), 50_000);
    Posterior posterior = MonteCarlo.posterior(data, model, GAMMA);
    runs(posterior, 0.2)
        .forEach(
            (sampler, chains) -> {
              assertNear(sampler + " theta", estimate(chains, Statistic.THETA), truth.theta());
              assertNear(
                  sampler + " height", estimate(chains, Statistic.TREE_HEIGHT), truth.height());
            });
  }

  private static void assertNear(String what, Estimate estimate, SummaryStatistics groups) {
    double error = groups.getStandardDeviation() / Math.sqrt(groups.getN());
    MonteCarlo.assertNear(what, estimate, groups.getMean(), error);
  }

  /**
   * Chains of every sampler, and under finite sites of the Gibbs zig-zag with a sparse history too.
   */
  private static Map<String, List<Chain>> runs(Posterior posterior, double share) {
    Map<String, List<Chain>> runs = new LinkedHashMap<>();
    for (Sampler sampler : Sampler.values()) {
      runs.put(
          sampler.key(), MonteCarlo.run(posterior, sampler, share * length(posterior, sampler)));
    }
    if (!posterior.model().mutations().isInfiniteSites()) {
      runs.put(
          "sparse",
          MonteCarlo.run(posterior.withSparseHistory(true), Sampler.GIBBS_ZIGZAG, share * 2e5));
    }
    return runs;
  }

  private static double length(Posterior posterior, Sampler sampler) {
    return switch (sampler) {
      case METROPOLIS -> 2e6;
      case ZIGZAG -> posterior.model().mutations().isInfiniteSites() ? 4e5 : 1e5;
      case HYBRID -> posterior.model().mutations().isInfiniteSites() ? 1e5 : 4e4;
      case GIBBS_ZIGZAG -> 1e5;
    };
  }

  private static void assertExact(Alignment data, String prior) {
    ExactInfiniteSites exact = new ExactInfiniteSites(data, ThetaPrior.parse(prior));
    assertEverySampler(
        MonteCarlo.posterior(data, INFINITE, prior), exact.theta(), 0, exact.height(), 0);
  }

  private static void assertEverySampler(
      Posterior posterior, double theta, double thetaError, double height, double heightError) {
    runs(posterior, 1)
        .forEach(
            (sampler, chains) -> {
              assertSharplyNear(
                  sampler + " theta", estimate(chains, Statistic.THETA), theta, thetaError);
              assertSharplyNear(
                  sampler + " height",
                  estimate(chains, Statistic.TREE_HEIGHT),
                  height,
                  heightError);
            });
  }
}
