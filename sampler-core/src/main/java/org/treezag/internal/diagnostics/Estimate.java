package org.treezag.internal.diagnostics;

import java.util.List;
import org.treezag.stats.Batch;

/**
 * A posterior mean with its Monte Carlo error, pooled over independent chains.
 *
 * @param mean the average over all chains, weighted by length
 * @param sd the posterior standard deviation
 * @param mcse the standard error of {@code mean}; NaN with fewer than four batches
 * @param ess the effective sample size, (sd / mcse)^2; NaN for a constant statistic
 */
public record Estimate(double mean, double sd, double mcse, double ess) {
  /** Variation below this share of the mean's size is rounding. */
  private static final double ROUNDING = 1e-11;

  /** Estimates from each chain's batches, in time order. Chains may differ in length. */
  public static Estimate of(List<List<Batch>> chains) {
    PooledBatches series = new PooledBatches(chains);
    double mean = series.mean();
    double sd = Math.sqrt(series.pathVariance());
    if (isRounding(mean, sd)) {
      return new Estimate(mean, sd, 0, Double.NaN);
    }
    // A weak slow mode is lost in the noise of short batches but stands out in long ones, whose
    // estimate is noisier. Taking the larger guards against both ways of being too sure.
    double variance = Math.max(series.varianceOfMean(), series.coarsened().varianceOfMean());
    return new Estimate(mean, sd, Math.sqrt(variance), series.pathVariance() / variance);
  }

  /** Whether the statistic never moved, as the log-likelihood of wholly missing data does not. */
  public boolean isConstant() {
    return isRounding(mean, sd);
  }

  private static boolean isRounding(double mean, double sd) {
    // Noise about 0 has no scale of its own, but a clock rate of 1e-9 has.
    return sd <= ROUNDING * (Math.abs(mean) < 10 * ROUNDING ? 1 : Math.abs(mean));
  }
}
