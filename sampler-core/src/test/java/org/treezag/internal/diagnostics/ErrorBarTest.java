package org.treezag.internal.diagnostics;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Posterior;
import org.treezag.chain.Recorder;
import org.treezag.chain.Sampler;
import org.treezag.chain.Statistic;
import org.treezag.chain.TracePoint;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/** Reported errors against the spread of independent cells, with real chains. */
class ErrorBarTest {
  private static final int CELLS = 64;
  private static final int CHAINS = 4;

  /** The estimator leans to caution by at most a quarter of the ESS; see {@link EstimateTest}. */
  private static final double CAUTION = 0.75;

  private static final Recorder DISCARD =
      new Recorder() {
        @Override
        public void point(TracePoint point) {}

        @Override
        public void tree(double time, String newick) {}
      };

  @ParameterizedTest
  @EnumSource
  void theReportedErrorMatchesTheSpreadOfIndependentCells(Sampler sampler) {
    MutationModel model = MutationModel.infiniteSites();
    Posterior posterior =
        Posterior.of(
            Simulator.simulate(model, 10, 4, 0, 1).data(),
            model,
            ThetaPrior.parse("gamma(2, 0.5)"));
    double length = sampler == Sampler.METROPOLIS ? 4096 : 512;
    ChainSettings settings = ChainSettings.of(sampler, length / 4).withTraceEvery(length);
    List<Chain> chains = new ArrayList<>();
    for (int seed = 0; seed < CELLS * CHAINS; seed++) {
      Chain chain = Chain.start(posterior, settings, seed);
      chain.advance(length, DISCARD, () -> false);
      chains.add(chain);
    }

    // Each of the 16 comparisons raises a false alarm at most once in 5,000 seeds.
    ChiSquaredDistribution spread = new ChiSquaredDistribution(CELLS - 1);
    double low = CAUTION * spread.inverseCumulativeProbability(1e-4) / (CELLS - 1);
    double high = spread.inverseCumulativeProbability(1 - 1e-4) / (CELLS - 1);
    for (Statistic statistic : Statistic.values()) {
      double[] means = new double[CELLS];
      double reported = 0;
      for (int cell = 0; cell < CELLS; cell++) {
        List<Chain> members = chains.subList(cell * CHAINS, (cell + 1) * CHAINS);
        Estimate estimate =
            Estimate.of(members.stream().map(chain -> chain.batches(statistic)).toList());
        means[cell] = estimate.mean();
        reported += estimate.mcse() * estimate.mcse() / CELLS;
      }
      double ratio = StatUtils.variance(means) / reported;
      assertTrue(ratio > low && ratio < high, statistic + ": true over reported variance " + ratio);
    }
  }
}
