package org.treezag.reference;

import static org.treezag.testing.MonteCarlo.assertNear;
import static org.treezag.testing.MonteCarlo.estimate;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Sampler;
import org.treezag.chain.Statistic;
import org.treezag.chain.Tuning;
import org.treezag.data.Alignment;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.sampler.SummedTarget;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;
import org.treezag.zigzag.ZigZag;

/** The fast zig-zag must be the same process as the plain one, and not just have its target. */
class ReferenceAgreementTest {
  private static final int STRETCH = 10;
  private static final double BURN_IN = 50;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "infinite-sites | flat | 20000 | 11000 11000 11100 00010 00011 00000 00000 00000",
        "infinite-sites | uniform(1, 2.5) | 20000 | 10 10 00 01",
        "infinite-sites | lognormal(0.5, 0.6) | 20000 | 0 0 0 0 0",
        "jc69 | gamma(2, 1) | 4000 | AC AN"
      })
  void agreeOnSmallSamples(String model, String prior, int length, String sequences) {
    compare(Samples.of(model, sequences), model, prior, 3, length);
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource(
      delimiter = '|',
      value = {"two-state | 10 10 00 01", Samples.CYCLIC + " | XY XZ ZZ"})
  void agreeOnTreesUnderFiniteSites(String model, String sequences) {
    compare(Samples.of(model, sequences), model, "gamma(2, 1)", 3, 4000);
  }

  @Test
  @Tag("slow")
  void agreeOnWard() {
    compare(Samples.read("paper/infinitesites-default.dat"), "infinite-sites", "flat", 8, 600);
  }

  private static void compare(
      Alignment data, String model, String prior, double speed, int length) {
    ZigZag<Topology> plain = plain(data, MutationModel.parse(model), prior, speed);
    plain.advance(BURN_IN, (tree, x, v, duration) -> {});
    BatchSeries[] series = {MonteCarlo.series(), MonteCarlo.series(), MonteCarlo.series()};
    int theta = data.n() - 1;
    for (int time = 0; time < length; time += STRETCH) {
      double[] sums = {0, 0, -plain.events()};
      plain.advance(
          STRETCH,
          (tree, x, v, duration) -> {
            for (int i = 0; i <= theta; i++) {
              sums[i == theta ? 0 : 1] += duration * (x[i] + v[i] * duration / 2);
            }
          });
      sums[2] += plain.events();
      for (int i = 0; i < series.length; i++) {
        series[i].add(sums[i] / STRETCH, 0);
      }
    }

    ChainSettings settings = ChainSettings.of(Sampler.ZIGZAG, BURN_IN);
    Chain fast =
        Chain.start(
            MonteCarlo.posterior(data, model, prior), settings.with(Tuning.THETA_SPEED, speed), 2);
    BatchSeries events = MonteCarlo.series();
    for (int time = STRETCH; time <= 20_000; time += STRETCH) {
      long before = fast.events();
      fast.advance(time, point -> {});
      events.add((fast.events() - before) / (double) STRETCH, 0);
    }
    agree("theta", estimate(List.of(fast), Statistic.THETA), series[0]);
    agree("height", estimate(List.of(fast), Statistic.TREE_HEIGHT), series[1]);
    agree("events per unit of time", estimate(events), series[2]);
  }

  private static void agree(String what, Estimate fast, BatchSeries plain) {
    assertNear(what, estimate(plain), fast.mean(), fast.mcse());
  }

  private static ZigZag<Topology> plain(
      Alignment data, MutationModel model, String prior, double speed) {
    Position start =
        SummedTarget.start(data, Model.of(model), ThetaPrior.parse(prior), 1).position();
    RankedTree tree = start.tree;
    int n = data.n();
    double[] x = new double[n];
    double[] v = new double[n];
    Arrays.setAll(v, r -> r == n - 1 ? speed : 2.0 / ((n - r) * (n - r - 1)));
    for (int r = 0; r < n - 1; r++) {
      x[r] = tree.height(tree.merger(r)) - (r == 0 ? 0 : tree.height(tree.merger(r - 1)));
    }
    x[n - 1] = start.theta();
    PlainTreeTarget target =
        model.isInfiniteSites()
            ? new PlainInfiniteSites(data, start.thetaPrior())
            : new PlainFiniteSites(data, model, start.thetaPrior());
    return new ZigZag<>(target, Topology.of(tree), x, v, 1);
  }
}
