package org.treezag.job.infer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** What another prior would have given, found by weighting the draws that we have. */
final class PriorInfluence {
  private static final double FACTOR = 10;

  private PriorInfluence() {}

  /**
   * The furthest that a statistic's median moves, in its sds, when the prior of a parameter is
   * scaled tenfold up or down. Infinite if no draw is possible under the scaled prior.
   */
  static double shift(double[] statistic, double[] parameter, DoubleUnaryOperator logPrior) {
    double sd = Math.sqrt(StatUtils.variance(statistic));
    if (!(sd > 0)) {
      return 0;
    }
    int[] order =
        IntStream.range(0, statistic.length)
            .boxed()
            .sorted(Comparator.comparingDouble(draw -> statistic[draw]))
            .mapToInt(Integer::intValue)
            .toArray();
    double median = median(statistic, order, new double[order.length]);
    double furthest = 0;
    for (double factor : new double[] {FACTOR, 1 / FACTOR}) {
      double[] logWeights =
          Arrays.stream(parameter)
              .map(x -> logPrior.applyAsDouble(x / factor) - logPrior.applyAsDouble(x))
              .toArray();
      furthest = Math.max(furthest, Math.abs(median(statistic, order, logWeights) - median));
    }
    return furthest / sd;
  }

  private static double median(double[] values, int[] order, double[] logWeights) {
    double top = StatUtils.max(logWeights);
    double[] weights = Arrays.stream(logWeights).map(w -> Math.exp(w - top)).toArray();
    double left = StatUtils.sum(weights) / 2;
    for (int draw : order) {
      left -= weights[draw];
      if (left <= 0) {
        return values[draw];
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
