package org.treezag.internal.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.treezag.stats.Batch;

/**
 * The batches of a cell's chains, centred on their common mean, so that a chain which sits apart
 * from the others looks like one long correlation. All sums run in (chain, batch) order.
 */
final class PooledBatches {
  /** The number of batches in the paper's estimator, and in our coarse one. */
  private static final int COARSE_BATCHES = 100;

  /** Student's t has a finite variance from three degrees of freedom. */
  private static final int FEWEST_BATCHES = 4;

  private final List<List<Batch>> chains = new ArrayList<>();
  private final double weight;
  private final double mean;
  private final double pathVariance;
  private final int count;

  /** Each batch's share of the total weight, by chain. */
  private final double[][] shares;

  /** Each batch's share times its distance from the mean, by chain. */
  private final double[][] errors;

  PooledBatches(List<List<Batch>> given) {
    double total = 0;
    double sum = 0;
    for (List<Batch> chain : given) {
      List<Batch> kept = chain.stream().filter(batch -> batch.weight() > 0).toList();
      if (!kept.isEmpty()) {
        chains.add(kept);
      }
      for (Batch batch : kept) {
        total += batch.weight();
        sum += batch.weight() * batch.mean();
      }
    }
    weight = total;
    mean = sum / total;
    count = chains.stream().mapToInt(List::size).sum();
    shares = new double[chains.size()][];
    errors = new double[chains.size()][];
    double squares = 0;
    for (int c = 0; c < chains.size(); c++) {
      List<Batch> chain = chains.get(c);
      shares[c] = new double[chain.size()];
      errors[c] = new double[chain.size()];
      for (int i = 0; i < chain.size(); i++) {
        Batch batch = chain.get(i);
        double distance = batch.mean() - mean;
        shares[c][i] = batch.weight() / weight;
        errors[c][i] = shares[c][i] * distance;
        squares += batch.weight() * (batch.variance() + distance * distance);
      }
    }
    pathVariance = squares / weight;
  }

  double mean() {
    return mean;
  }

  double pathVariance() {
    return pathVariance;
  }

  /** Merges neighbours into about 100 batches in all, shared among the chains by length. */
  PooledBatches coarsened() {
    List<List<Batch>> merged = new ArrayList<>();
    for (List<Batch> chain : chains) {
      double share = chain.stream().mapToDouble(Batch::weight).sum() / weight;
      int wanted = Math.max(1, (int) Math.round(COARSE_BATCHES * share));
      merged.add(mergeInto(Math.min(wanted, chain.size()), chain));
    }
    return new PooledBatches(merged);
  }

  private static List<Batch> mergeInto(int groups, List<Batch> chain) {
    List<Batch> merged = new ArrayList<>(groups);
    int next = 0;
    for (long group = 1; group <= groups; group++) {
      Batch batch = chain.get(next++);
      while (next < group * chain.size() / groups) {
        batch = batch.merge(chain.get(next++));
      }
      merged.add(batch);
    }
    return merged;
  }

  /** The classical batch-means estimate, which takes the batches to be independent. */
  double varianceOfMeanIfIndependent() {
    return count < 2 ? Double.NaN : lagProducts(errors, 0) / (1 - lagProducts(shares, 0));
  }

  /**
   * Geyer's initial positive sequence estimate, from the autocovariances of the batch means.
   *
   * <p>Centring on the estimated mean takes the variance of that mean out of every product, so the
   * sum is divided by the weight of the pairs left out of it. When all lags count, this gives
   * exactly the variance of the chains' means over their number.
   */
  double varianceOfMean() {
    if (count < FEWEST_BATCHES) {
      return Double.NaN;
    }
    int longest = chains.stream().mapToInt(List::size).max().orElseThrow();
    // Over all its lags a lone chain's products cancel, which would leave 0 / 0.
    int lastLag = chains.size() == 1 ? longest / 2 : longest;
    double covariance = lagProducts(errors, 0) + 2 * lagProducts(errors, 1);
    double covered = lagProducts(shares, 0) + 2 * lagProducts(shares, 1);
    for (int lag = 2; lag < lastLag; lag += 2) {
      double pair = lagProducts(errors, lag) + lagProducts(errors, lag + 1);
      if (pair <= 0) {
        break;
      }
      covariance += 2 * pair;
      covered += 2 * (lagProducts(shares, lag) + lagProducts(shares, lag + 1));
    }
    // Negative correlation between batches is far more often luck than real, so it earns nothing.
    double variance = Math.max(covariance / (1 - covered), varianceOfMeanIfIndependent());
    double studentVariance = (count - 1.0) / (count - 3.0);
    return variance * studentVariance;
  }

  private static double lagProducts(double[][] values, int lag) {
    double sum = 0;
    for (double[] chain : values) {
      for (int i = lag; i < chain.length; i++) {
        sum += chain[i] * chain[i - lag];
      }
    }
    return sum;
  }
}
