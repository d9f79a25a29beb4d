package org.treezag.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.LongStream;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Posterior;
import org.treezag.chain.Sampler;
import org.treezag.chain.Statistic;
import org.treezag.data.Alignment;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.record.BatchSeries;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/** Runs with fixed seeds, and comparisons in units of Monte Carlo error. */
public final class MonteCarlo {
  /** A correct sampler fails one comparison with probability about 1 in 10,000. */
  public static final double ERRORS = 4;

  private MonteCarlo() {}

  public static Posterior posterior(Alignment data, String model, String prior) {
    return Posterior.of(data, MutationModel.parse(model), ThetaPrior.parse(prior));
  }

  /** Four self-tuned chains with this length in all. */
  public static List<Chain> run(Posterior posterior, Sampler sampler, double length) {
    return run(posterior, ChainSettings.of(sampler, length / 100), length);
  }

  public static List<Chain> run(Posterior posterior, ChainSettings settings, double length) {
    return LongStream.rangeClosed(1, 4)
        .parallel()
        .mapToObj(
            seed -> {
              Chain chain = Chain.start(posterior, settings, seed);
              chain.advance(length / 4, point -> {});
              return chain;
            })
        .toList();
  }

  public static Estimate estimate(List<Chain> chains, Statistic statistic) {
    return estimate(chains, statistic.key());
  }

  public static Estimate estimate(List<Chain> chains, String statistic) {
    return Estimate.of(chains.stream().map(chain -> chain.batches(statistic)).toList());
  }

  public static BatchSeries series() {
    return new BatchSeries(1, 1);
  }

  public static Estimate estimate(BatchSeries series) {
    return Estimate.of(List.of(series.batches()));
  }

  /** The distance from a value that has an error of its own, in combined errors. */
  public static double distance(Estimate estimate, double value, double error) {
    double gap = Math.abs(estimate.mean() - value);
    return gap < 1e-12 ? 0 : gap / Math.hypot(estimate.mcse(), error);
  }

  public static void assertNear(String what, Estimate estimate, double value, double error) {
    assertTrue(
        distance(estimate, value, error) < ERRORS,
        what + ": " + estimate + " against " + value + " +- " + error);
  }

  /** The same, from a run long enough that its error is under 1% of the posterior sd. */
  public static void assertSharplyNear(String what, Estimate estimate, double value, double error) {
    assertNear(what, estimate, value, error);
    assertTrue(estimate.mcse() < estimate.sd() / 100, what + " is too vague: " + estimate);
  }
}
