package org.treezag.internal.diagnostics;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The one verdict on a cell. */
public final class Reliability {
  private static final int LEAST_ESS = 400;
  private static final int FEWEST_SAMPLES_FOR_FLAT_PRIOR = 5;

  private static final int MOST_NAMED = 4;

  private Reliability() {}

  /**
   * Why a cell's figures should not be trusted, in plain words; empty when it is reliable.
   *
   * @param chains the number of chains in the cell, failed ones included
   * @param failedChains how many of them failed
   * @param flatPrior whether theta has the flat prior
   * @param n the sample size
   * @param statistics each statistic's summary by name, in the order to report them
   */
  public static Optional<String> doubt(
      int chains, int failedChains, boolean flatPrior, int n, Map<String, Summary> statistics) {
    if (failedChains > 0) {
      return Optional.of(failedChains + " of " + chains + " chains failed");
    }
    if (flatPrior && n < FEWEST_SAMPLES_FOR_FLAT_PRIOR) {
      return Optional.of("under the flat prior theta has no finite variance below 5 samples");
    }
    if (chains < 2) {
      return Optional.of("one chain has no other to be checked against");
    }
    if (statistics.values().stream().allMatch(summary -> summary.estimate().isConstant())) {
      return Optional.of("the chains never moved");
    }
    List<Map.Entry<String, Summary>> failing =
        statistics.entrySet().stream()
            .filter(one -> !one.getValue().hasConverged(LEAST_ESS))
            .toList();
    String slowest =
        failing.stream()
            .sorted(Comparator.comparingDouble(one -> one.getValue().estimate().ess()))
            .limit(MOST_NAMED)
            .sorted(Comparator.comparingInt(failing::indexOf))
            .map(one -> one.getKey() + " has " + shortfall(one.getValue()))
            .collect(Collectors.joining("; "));
    int unnamed = failing.size() - MOST_NAMED;
    return failing.isEmpty()
        ? Optional.empty()
        : Optional.of(slowest + (unnamed > 0 ? "; and likewise " + unnamed + " more" : ""));
  }

  private static String shortfall(Summary summary) {
    double ess = summary.estimate().ess();
    if (Double.isNaN(ess) || Double.isNaN(summary.rhat())) {
      return "too few distinct draws to judge";
    }
    return ess < LEAST_ESS
        ? String.format(Locale.ROOT, "ESS %d (needs %d)", (long) ess, LEAST_ESS)
        : String.format(
            Locale.ROOT, "R-hat %.3f (needs under %.2f)", summary.rhat(), Summary.RHAT_LIMIT);
  }
}
