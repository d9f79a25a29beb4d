package org.treezag.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Models;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;
import org.treezag.testing.Walker;

/** Sampled parameters, dates and growth, against brute force and long runs of BEAST. */
class ModelPosteriorTest {
  private static final String HKY = "hky | kappa=lognormal(1, 1.25) | frequencies=dirichlet(4)";
  private static final String HKY_GAMMA = HKY + " | gamma-shape=gamma(1, 1)";

  private static final int TREES = 4000;

  /** Each mean is followed by its standard error. */
  enum Known {
    A(
        "small/five-dna.fasta",
        Models.SAMPLED_HKY,
        6e4,
        "tree_height 1.5714 .0024, log_likelihood -21.538 .005, theta 2.4505 .0035, kappa 3.529 .008, gamma_shape .8555 .0016, freq_a .2978 .0002, freq_g .1906 .0002"),
    B(
        "small/five-dna.fasta",
        Models.SAMPLED_GTR,
        7e4,
        "tree_height 1.6910 .0026, log_likelihood -21.404 .004, theta 2.5675 .0039, invariant .3917 .0005, rate_ac .1370 .0002, rate_at .2117 .0003, freq_a .2917 .0003"),
    C(
        "small/six-dated.fasta",
        "jc69" + Models.CLOCK,
        6e4,
        "tree_height 4.1973 .0027, log_likelihood -34.750 .003, pop_size 2.1260 .002, clock_rate .04164 .00003, theta 1.6962 .0017, tree_length 11.218 .009"),
    D(
        "small/six-dated.fasta",
        Models.SAMPLED_HKY + Models.CLOCK + Models.GROWTH,
        6e4,
        "tree_height 3.4495 .0038, log_likelihood -33.919 .003, pop_size 2.3473 .0019, clock_rate .04752 .00003, growth_rate .3469 .0006, kappa 4.421 .006, gamma_shape .9352 .0014"),
    E(
        "small/six-dated.fasta",
        "jc69" + Models.CLOCK + Models.SKYGRID,
        6e4,
        "tree_height 3.9461 .0037, log_likelihood -34.678 .002, log_pop_size_1 .6862 .0007, log_pop_size_2 .6118 .001, log_pop_size_3 .4026 .0013, log_pop_size_4 .2864 .0014, clock_rate .04317 .00003, precision 4.004 .003"),
    F(
        "small/six-vague.fasta",
        "jc69" + Models.CLOCK,
        6e4,
        "tree_height 4.1622 .0033, log_likelihood -34.937 .002, pop_size 2.1587 .0016, clock_rate .04170 .00003, tree_length 11.248 .009"),
    G(
        "small/four-leaves.dat",
        "infinite-sites | population=exponential | pop-size=gamma(2, 2) | growth-rate=gamma(2, 1)",
        6e4,
        "tree_height .6664 .0003, log_likelihood -4.0062 .0007, pop_size 1.0866 .0006, growth_rate 1.9959 .0011, theta 2.1731 .0012"),
    MOUSE(
        "dna/woodmouse.fasta",
        HKY_GAMMA,
        4e4,
        "tree_height .4628 .0015, log_likelihood -1765.36 .04, theta 52.42 .15, kappa 20.93 .14, gamma_shape .0865 .0012"),
    DOLPHIN(
        "dna/dolphin.fasta",
        HKY_GAMMA,
        2e4,
        "tree_height .880 .005, log_likelihood -1061.7 .4, theta 29.79 .11, kappa 60.8 .5, gamma_shape .0435 .0004"),
    DENGUE(
        "dated/dengue.fasta",
        HKY_GAMMA + " | clock-rate=lognormal(-7, 2) | pop-size=lognormal(3, 2)",
        2e4,
        "tree_height 71.35 .16, log_likelihood -3771.22 .07, clock_rate .000903 .000003, pop_size 33.56 .17, kappa 19.65 .07"),
    RSV(
        "dated/rsv.fasta",
        HKY_GAMMA + " | clock-rate=lognormal(-7, 2) | pop-size=lognormal(3, 2)",
        2e3,
        "tree_height 56.108 .079, log_likelihood -5445.98 .35, clock_rate .002423 .0000067, pop_size 35.98 .17, kappa 11.893 .025, gamma_shape .9347 .0019"),
    HCV_GROWTH(
        "dna/hcv.fasta",
        HKY_GAMMA
            + " | clock-rate=7.9e-4 | population=exponential | pop-size=lognormal(8, 2) | growth-rate=laplace(0, 0.1)",
        8e3,
        "tree_height 352.0 1.1, log_likelihood -6192.9 .6, pop_size 3275 17, growth_rate .01345 .00008, kappa 9.117 .018, gamma_shape .3583 .0006"),
    HCV_SKYGRID(
        "dna/hcv.fasta",
        HKY_GAMMA
            + " | clock-rate=7.9e-4 | population=skygrid | grid-cells=11 | grid-span=200 | pop-size=loguniform(0.001, 1e9) | precision=gamma(1, 1)",
        8e3,
        "tree_height 403 3, log_likelihood -6185.9 .4, log_pop_size_1 8.974 .009, log_pop_size_3 8.52 .06, log_pop_size_4 5.57 .06, log_pop_size_5 4.57 .03, log_pop_size_11 6.034 .017, precision .401 .008"),
    EBOLA(
        "dated/ebola-81.fasta.gz",
        HKY
            + " | clock-rate=lognormal(-7, 2) | population=exponential | pop-size=lognormal(0, 2) | growth-rate=laplace(0, 30)",
        1e4,
        "tree_height .2942 .0012, log_likelihood -26594.6 .2, clock_rate .00209 .00004, pop_size .124 .005, growth_rate 5.79 .14");

    private final String file;
    private final String model;
    private final double length;
    private final String means;

    Known(String file, String model, double length, String means) {
      this.file = file;
      this.model = model;
      this.length = length;
      this.means = means;
    }

    private boolean isSmall() {
      return file.startsWith("small/");
    }

    Posterior posterior() {
      Model parsed = Samples.model(model);
      return Posterior.of(
          file.matches("dated/.*|small/six.*") ? Samples.readDated(file) : Samples.read(file),
          parsed,
          isSmall() ? Models.prior(parsed) : ThetaPrior.flat());
    }

    void match(boolean sparse) {
      double kept = length * (sparse ? 2 : 1);
      ChainSettings settings = ChainSettings.of(Sampler.GIBBS_ZIGZAG, 500);
      List<Chain> chains = MonteCarlo.run(posterior().withSparseHistory(sparse), settings, kept);
      match(name -> MonteCarlo.estimate(chains, name), isSmall());
    }

    void match(Function<String, Estimate> estimates, boolean sharply) {
      for (String mean : means.split(", ")) {
        String[] words = mean.split(" ");
        Estimate estimate = estimates.apply(words[0]);
        MonteCarlo.assertNear(
            words[0], estimate, Double.parseDouble(words[1]), Double.parseDouble(words[2]));
        assertTrue(
            !sharply || estimate.mcse() < estimate.sd() / 100,
            words[0] + " is too vague: " + estimate);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"A", "B", "C", "D", "E", "F", "G"})
  void bruteForce(Known known) {
    known.match(false);
  }

  @ParameterizedTest
  @Tag("slow")
  @EnumSource(names = {"A", "B", "C", "D", "E", "F"})
  void bruteForceWithASparseHistory(Known known) {
    known.match(true);
  }

  @ParameterizedTest
  @Tag("slow")
  @EnumSource(names = {"MOUSE", "DOLPHIN", "DENGUE", "RSV", "HCV_GROWTH", "HCV_SKYGRID", "EBOLA"})
  void beast(Known known) {
    known.match(false);
  }

  /** There the model is symmetric, which must not let relabelled columns merge. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChainThatStartsAtKappaOneAndEqualFrequencies(boolean sparse) {
    Posterior posterior = Known.A.posterior();
    Walker walker = new Walker(posterior.data(), posterior.model(), posterior.prior(), sparse, 1);
    walker.position.model.sites().kappa.set(1);
    walker.position.model.sites().frequencies.forEach(share -> assertEquals(0.25, share.value()));
    Known.A.match(walker.burnIn(200).estimates(30_000)::get, false);
  }

  @Test
  void aSlightlyOtherPriorIsCaught() {
    Posterior right = Known.C.posterior();
    Walker walker =
        new Walker(
            right.data(), right.model().with("pop-size", "gamma(4.2, 2)"), right.prior(), false, 1);
    Map<String, Estimate> estimates = walker.burnIn(200).estimates(40_000);
    assertThrows(AssertionError.class, () -> Known.C.match(estimates::get, false));
  }

  @ParameterizedTest
  @Tag("slow")
  @EnumSource(names = {"MOUSE", "EBOLA"})
  void bothHistoriesAgreeOnMeansAndClades(Known known) {
    Posterior posterior = known.posterior();
    List<Map<Object, BatchSeries>> seen =
        Stream.of(false, true)
            .parallel()
            .map(
                sparse ->
                    watch(
                        new Walker(
                                posterior.data(), posterior.model(), posterior.prior(), sparse, 1)
                            .burnIn(2000)))
            .toList();
    int compared = 0;
    for (Object key : seen.stream().flatMap(one -> one.keySet().stream()).distinct().toList()) {
      List<Optional<Estimate>> both =
          seen.stream()
              .map(one -> Optional.ofNullable(one.get(key)).map(MonteCarlo::estimate))
              .toList();
      if (key instanceof String
          || both.stream().flatMap(Optional::stream).anyMatch(one -> one.mean() > 0.1)) {
        Estimate other = both.get(1).orElseThrow();
        // One tree in all those watched is the least that a frequency can tell.
        MonteCarlo.assertNear(
            key.toString(),
            both.get(0).orElseThrow(),
            other.mean(),
            Math.hypot(other.mcse(), key instanceof String ? 0 : 1.0 / TREES));
        compared++;
      }
    }
    assertTrue(compared > 25);
  }

  /** Each statistic by its name, and the presence of each clade by its leaves. */
  private static Map<Object, BatchSeries> watch(Walker walker) {
    Map<Object, BatchSeries> series = new HashMap<>();
    Map<BitSet, BitSet> present = new HashMap<>();
    RankedTree tree = walker.position.tree;
    for (int draw = 0; draw < TREES; draw++) {
      walker.step(8);
      double[] values = walker.process.values();
      for (int i = 0; i < values.length; i++) {
        series
            .computeIfAbsent(walker.process.statistics().get(i), key -> MonteCarlo.series())
            .add(values[i], 0);
      }
      BitSet[] clades = new BitSet[tree.nodes()];
      Arrays.setAll(clades, node -> new BitSet());
      for (int leaf = 0; leaf < tree.leaves(); leaf++) {
        for (int node = leaf; node != tree.root(); node = tree.parent(node)) {
          clades[node].set(leaf);
        }
      }
      for (BitSet clade : clades) {
        if (clade.cardinality() > 1) {
          present.computeIfAbsent(clade, key -> new BitSet()).set(draw);
        }
      }
    }
    present.forEach(
        (clade, draws) -> {
          if (draws.cardinality() > TREES / 100) {
            BatchSeries one = series.computeIfAbsent(clade, key -> MonteCarlo.series());
            IntStream.range(0, TREES).forEach(draw -> one.add(draws.get(draw) ? 1 : 0, 0));
          }
        });
    return series;
  }
}
