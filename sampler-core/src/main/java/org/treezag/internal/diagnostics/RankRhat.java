package org.treezag.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** The rank-normalised, folded, split R-hat of Vehtari and others (2021). */
final class RankRhat {
  private static final int FEWEST_DRAWS = 4;

  private RankRhat() {}

  /**
   * The larger of the bulk and the tail R-hat, over the last draws that all chains have as many of.
   * NaN when there are fewer than four, or when all are equal.
   */
  static double of(List<double[]> chains) {
    int length = chains.stream().mapToInt(chain -> chain.length).min().orElse(0);
    if (length < FEWEST_DRAWS) {
      return Double.NaN;
    }
    List<double[]> halves = new ArrayList<>();
    List<double[]> oddMiddles = new ArrayList<>();
    for (double[] chain : chains) {
      int start = chain.length - length;
      int firstEnd = start + length / 2;
      int secondStart = chain.length - length / 2;
      halves.add(sorted(Arrays.copyOfRange(chain, start, firstEnd)));
      halves.add(sorted(Arrays.copyOfRange(chain, secondStart, chain.length)));
      oddMiddles.add(Arrays.copyOfRange(chain, firstEnd, secondStart));
    }
    List<double[]> all = new ArrayList<>(halves);
    all.addAll(oddMiddles);
    double median = new SortedDraws(all).quantile(0.5);
    double bulk = ofRanks(halves);
    double tail = ofRanks(halves.stream().map(half -> folded(half, median)).toList());
    return Double.isNaN(tail) ? bulk : Math.max(bulk, tail);
  }

  /** Order within a half is irrelevant, and sorted runs are cheap to pool and to look up. */
  private static double[] sorted(double[] draws) {
    Arrays.sort(draws);
    return draws;
  }

  private static double[] folded(double[] draws, double median) {
    double[] distances = new double[draws.length];
    Arrays.setAll(distances, i -> Math.abs(draws[i] - median));
    return distances;
  }

  private static double ofRanks(List<double[]> halves) {
    SortedDraws pooled = new SortedDraws(halves);
    if (pooled.quantile(0) == pooled.quantile(1)) {
      return Double.NaN;
    }
    double[] means = new double[halves.size()];
    double within = 0;
    for (int h = 0; h < means.length; h++) {
      double[] scores = pooled.normalScores(halves.get(h));
      means[h] = StatUtils.mean(scores);
      within += StatUtils.variance(scores, means[h]) / means.length;
    }
    double length = halves.get(0).length;
    return Math.sqrt((length - 1) / length + StatUtils.variance(means) / within);
  }
}
