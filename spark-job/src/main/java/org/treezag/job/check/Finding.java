package org.treezag.job.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.treezag.model.Model;

/**
 * The result of one check.
 *
 * @param observed the data's value, averaged over the trees if it depends on the tree
 * @param q025 with {@code q975}, the range that the model predicts
 * @param p the chance of a replicate as extreme as the data
 * @param advice empty if the check passed
 */
public record Finding(
    Check check, double observed, double q025, double q975, double p, String advice) {
  /** In each tail that counts. Low enough that all checks together seldom fail a true model. */
  private static final double LEVEL = 0.01;

  /** Sums in another order differ by less than this, and are ties. */
  private static final double ROUNDING = 1e-9;

  /** Compares each replicate's value with the data's under the same draw. */
  static Finding of(Check check, double[] observed, double[] replicated, Model model) {
    double above = share(replicated, observed);
    double below = share(observed, replicated);
    double tail = check.isTwoSided() ? Math.min(above, below) : above;
    Percentile predicted = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    return new Finding(
        check,
        Arrays.stream(observed).average().orElseThrow(),
        predicted.evaluate(replicated, 2.5),
        predicted.evaluate(replicated, 97.5),
        check.isTwoSided() ? Math.min(1, 2 * tail) : tail,
        tail < LEVEL ? check.advice(model, above < below) : "");
  }

  /** How often one is at least the other. The data count as a replicate, so this is never 0. */
  private static double share(double[] one, double[] other) {
    long count = IntStream.range(0, one.length).filter(i -> one[i] >= other[i] - ROUNDING).count();
    return (count + 1.0) / (one.length + 1);
  }

  public boolean passed() {
    return advice.isEmpty();
  }
}
