package org.treezag.job.code;

import java.util.Arrays;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The posterior means of the shipped targets' statistics, with no sampling. */
final class ExactAnswers {
  private static final int NODES = 4000;

  private ExactAnswers() {}

  /**
   * The rates integrate out, which leaves a smooth density of the change between any two events.
   */
  static Map<String, Double> changePoint(Map<String, String> settings) {
    double end = Double.parseDouble(settings.getOrDefault("end", ""));
    double shape = Double.parseDouble(settings.getOrDefault("shape", ""));
    double rate = Double.parseDouble(settings.getOrDefault("rate", ""));
    double[] borders =
        Arrays.stream(("0 " + settings.get("events") + " " + end).split(" "))
            .mapToDouble(Double::parseDouble)
            .sorted()
            .toArray();
    int n = borders.length - 2;
    double[] sums = new double[4];
    for (int k = 0; k <= n; k++) {
      double width = (borders[k + 1] - borders[k]) / NODES;
      double before = shape + k;
      double after = shape + n - k;
      for (int node = 0; node < NODES; node++) {
        double change = borders[k] + (node + 0.5) * width;
        double weight =
            width
                * Math.exp(
                    Gamma.logGamma(before)
                        + Gamma.logGamma(after)
                        - before * Math.log(rate + change)
                        - after * Math.log(rate + end - change));
        sums[0] += weight;
        sums[1] += weight * change;
        sums[2] += weight * before / (rate + change);
        sums[3] += weight * after / (rate + end - change);
      }
    }
    return Map.of(
        "change",
        sums[1] / sums[0],
        "rate_before",
        sums[2] / sums[0],
        "rate_after",
        sums[3] / sums[0]);
  }

  /**
   * The sorted scores are independent of the order. Under Mallows's model each item is placed among
   * those judged worse at an independent truncated geometric depth, which counts its wrong pairs.
   */
  static Map<String, Double> ranking(int items, double strictness) {
    double wrongPairs = 0;
    for (int places = 1; places <= items; places++) {
      for (int depth = 0; depth < places; depth++) {
        wrongPairs += depth * geometric(depth, places, strictness);
      }
    }
    double favourite = 0;
    for (int place = 0; place < items; place++) {
      favourite += geometric(place, items, strictness) * meanScore(place, items);
    }
    return Map.of(
        "wrong_pairs", wrongPairs, "favourite_score", favourite, "best_score", meanScore(0, items));
  }

  private static double geometric(int depth, int places, double strictness) {
    return Math.exp(-strictness * depth)
        * Math.expm1(-strictness)
        / Math.expm1(-strictness * places);
  }

  private static double meanScore(int above, int items) {
    NormalDistribution normal = new NormalDistribution();
    double sum = 0;
    for (int node = 0; node < NODES; node++) {
      double x = -8 + (node + 0.5) * 16 / NODES;
      double below = normal.cumulativeProbability(x);
      sum +=
          x * normal.density(x) * Math.pow(1 - below, above) * Math.pow(below, items - 1 - above);
    }
    return sum
        * 16
        / NODES
        * items
        * CombinatoricsUtils.binomialCoefficientDouble(items - 1, above);
  }
}
