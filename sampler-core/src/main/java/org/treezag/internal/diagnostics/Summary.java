package org.treezag.internal.diagnostics;

import java.util.List;
import org.treezag.stats.Batch;

/**
 * Everything reported about one statistic of one cell.
 *
 * @param estimate moments and Monte Carlo error, from the batches
 * @param q025 the 2.5% quantile of the traces
 * @param q500 their median
 * @param q975 their 97.5% quantile
 * @param rhat their rank-normalised split R-hat
 * @param paperEss the paper's estimator, which takes 100 batches to be independent
 */
public record Summary(
    Estimate estimate, double q025, double q500, double q975, double rhat, double paperEss) {
  static final double RHAT_LIMIT = 1.01;

  /** Summarises each chain's batches and evenly spaced trace, both in time order. */
  public static Summary of(List<List<Batch>> batches, List<double[]> traces) {
    Estimate estimate = Estimate.of(batches);
    PooledBatches hundred = new PooledBatches(batches).coarsened();
    SortedDraws draws = new SortedDraws(traces);
    boolean constant = estimate.isConstant();
    return new Summary(
        estimate,
        draws.quantile(0.025),
        draws.quantile(0.5),
        draws.quantile(0.975),
        constant ? Double.NaN : RankRhat.of(traces),
        constant ? Double.NaN : hundred.pathVariance() / hundred.varianceOfMeanIfIndependent());
  }

  /** Whether the ESS reaches the target with R-hat under 1.01. A constant has nothing to reach. */
  public boolean hasConverged(double targetEss) {
    return estimate.isConstant() || (estimate.ess() >= targetEss && rhat < RHAT_LIMIT);
  }
}
