package org.treezag.internal.finite;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.treezag.data.Alignment;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.sampler.History;
import org.treezag.internal.sampler.SummedTarget;
import org.treezag.internal.tree.CladeHierarchy;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;
import org.treezag.reference.BruteForce;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;

class PruningTest {
  /** Columns that are mostly one symbol, with this share of any symbol, ambiguous ones too. */
  private static Alignment noisy(MutationModel model, int n, int sites, double noise, long seed) {
    Random random = new Random(seed);
    String states = model.alphabet().symbols();
    String symbols = states.repeat(3) + (states.length() == 4 ? "NRYB-" : "?");
    List<String> sequences = new ArrayList<>();
    for (int sample = 0; sample < n; sample++) {
      StringBuilder sequence = new StringBuilder();
      for (int site = 0; site < sites; site++) {
        sequence.append(
            symbols.charAt(
                random.nextDouble() < noise
                    ? random.nextInt(symbols.length())
                    : site % states.length()));
      }
      sequences.add(sequence.toString());
    }
    return Samples.of(model.alphabet(), sequences);
  }

  private static SummedTarget target(Alignment data, MutationModel model, double theta) {
    SummedTarget target = SummedTarget.start(data, Model.of(model), ThetaPrior.flat(), 1);
    target.position().setTheta(theta);
    return target;
  }

  @Property(tries = 200, seed = "1")
  void equalsTheSumOverAncestralStates(
      @ForAll @IntRange(max = 5) int index,
      @ForAll @IntRange(min = 2, max = 5) int n,
      @ForAll @IntRange(min = 1, max = 30) int sites,
      @ForAll @IntRange(min = -12, max = 1) int scale,
      @ForAll long seed) {
    MutationModel model = MutationModel.parse(Samples.FINITE_MODELS.get(index));
    Alignment data = noisy(model, n, sites, 0.4, seed);
    Position position = target(data, model, Math.scalb((double) sites, scale)).position();
    double expected = BruteForce.logLikelihood(position.tree, data, model, position.theta());
    assertEquals(expected, position.logLikelihood(), 1e-10 * (1 - expected));
  }

  @Test
  void unlistedSitesCountLikeListedOnes() {
    MutationModel model = MutationModel.parse(Samples.HKY);
    Alignment listed = Samples.of(Samples.HKY, "ACAAT AGAAT TGAAT");
    Alignment unlisted =
        Samples.of(Samples.HKY, "AC AG TG").withUnlistedSites(new int[] {2, 0, 0, 1});
    Position position = target(unlisted, model, 2).position();
    assertEquals(
        BruteForce.logLikelihood(position.tree, listed, model, 2), position.logLikelihood(), 1e-10);
  }

  @ParameterizedTest
  @FieldSource("org.treezag.testing.Samples#FINITE_MODELS")
  void aSaturatedSiteOnTwoThousandLeavesHasItsExactValue(String name) {
    MutationModel model = MutationModel.parse(name);
    Alignment data = noisy(model, 2000, 1, 1, 1);
    double independent = 0;
    for (int leaf = 0; leaf < data.n(); leaf++) {
      double probability = 0;
      for (int a = 0; a < model.alphabet().size(); a++) {
        probability +=
            (data.stateSet(data.haplotypeOf(leaf), 0) >> a & 1) * model.rootDistribution()[a];
      }
      independent += Math.log(probability);
    }
    // Repeated squaring of the transition matrix doubles its rounding error each time.
    assertEquals(independent, target(data, model, 1e10).position().logLikelihood(), 1e-2);

    RankedTree tree = new RankedTree(data.n());
    new CladeHierarchy(1).drawTree(tree, leaf -> 0, new RandomStream(1));
    ModelState state = ModelState.of(Model.of(model), ThetaPrior.flat(), data.sites());
    double unsaturated =
        new FiniteSitesLikelihood(tree, state, new SitePatterns(data, state.sites())).current();
    assertTrue(Double.isFinite(unsaturated) && unsaturated < independent, "got " + unsaturated);
  }

  /** The gradient and the history sampler reach the expected counts by unrelated routes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "two-state | 8 | 40 | 0.05 | 5",
        "jc69 | 8 | 40 | 0.05 | 5",
        Samples.HKY + " | 8 | 40 | 0.2 | 60",
        Samples.CYCLIC + " | 8 | 20 | 0.2 | 10",
        "two-state | 3 | 1 | 1 | 4000",
        "jc69 | 1200 | 1 | 1 | 400"
      })
  void historiesHaveTheExpectedCounts(String name, int n, int sites, double noise, double theta) {
    MutationModel model = MutationModel.parse(name);
    SummedTarget target = target(noisy(model, n, sites, noise, 1), model, theta);
    RankedTree tree = target.position().tree;
    EdgePulls pulls = target.newPulls();
    History history = target.newHistory(Samples.freeControls());
    int[] epochs = {0, n / 2, n - 2};
    BatchSeries total = MonteCarlo.series();
    BatchSeries[] spanning = {MonteCarlo.series(), MonteCarlo.series(), MonteCarlo.series()};
    for (int draw = 0; draw < (theta > 100 ? 2000 : 40_000); draw++) {
      history.draw().make();
      EdgeCounts counts = history.counts();
      total.add(counts.total(), 0);
      for (int e = 0; e < epochs.length; e++) {
        double sum = 0;
        for (int i = 0; i < counts.size(); i++) {
          int edge = counts.edge(i);
          sum += (counts.on(edge) & tree.spanMask(edge, epochs[e])) / tree.edgeLength(edge);
        }
        spanning[e].add(sum, 0);
      }
    }
    MonteCarlo.assertNear("total", MonteCarlo.estimate(total), theta * pulls.thetaPull(theta), 0);
    for (int e = 0; e < epochs.length; e++) {
      MonteCarlo.assertNear(
          "epoch", MonteCarlo.estimate(spanning[e]), pulls.epochPull(epochs[e], theta), 0);
    }
  }

  @Property(tries = 100, seed = "1")
  void vectorLoopsGiveTheBitsOfThePlainOnes(
      @ForAll boolean dna, @ForAll @IntRange(min = 1, max = 20) int blocks, @ForAll long seed) {
    int states = dna ? 4 : 2;
    int stride = blocks * PatternLoops.BLOCK;
    PatternLoops plain = new PatternLoops(states, stride);
    PatternLoops fast = PatternLoops.fastest(states, stride);
    assertNotEquals(plain.getClass(), fast.getClass());
    assertArrayEquals(outputs(plain, seed), outputs(fast, seed));
  }

  private static double[][] outputs(PatternLoops loops, long seed) {
    Random random = new Random(seed);
    int size = loops.states * loops.stride;
    double[] matrices = random.doubles(64).toArray();
    double[] x = random.doubles(size).toArray();
    double[] y = random.doubles(size).toArray();
    double[][] out = new double[3][size];
    loops.join(matrices, 16, x, 32, y, out[0]);
    loops.carryDown(matrices, 16, x, y, 32, out[1]);
    loops.addProducts(x, y, out[2]);
    out[2][size - 1] = loops.pair(matrices, x, y);
    return out;
  }
}
