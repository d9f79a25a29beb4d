package org.treezag.job.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.treezag.data.Alignment;
import org.treezag.internal.alignment.Diversity;
import org.treezag.internal.text.Numbers;

/**
 * Estimates of a DNA model's parameters that need no tree. Each minor base at a site counts as one
 * change from the commonest, which suits the few, rarely repeated mutations within a population.
 */
final class Substitutions {
  private static final int BASES = 4;
  private static final int DIGITS = 3;
  private static final int FREQUENCY_STEPS = 10_000;

  /** Added to each kind of change, so that one never seen gets a small rate and not none. */
  private static final double PRIOR_CHANGES = 0.25;

  private final double[][] changes = new double[BASES][BASES];
  private final List<Double> frequencies;

  Substitutions(Alignment data) {
    frequencies = frequencies(data);
    int[][] known = Diversity.knownStates(data);
    for (int site = 0; site < data.listedSites(); site++) {
      int[] carriers = {known[0][site], known[1][site], known[2][site], known[3][site]};
      int major = largest(carriers);
      for (int base = 0; base < BASES; base++) {
        if (base != major && carriers[base] > 0) {
          changes[Math.min(base, major)][Math.max(base, major)]++;
        }
      }
    }
  }

  /** The observed frequencies to four decimals, none of them 0, and summing to 1. */
  static List<Double> frequencies(Alignment data) {
    int[] steps =
        Arrays.stream(Diversity.stateFrequencies(data))
            .mapToInt(share -> (int) Math.max(1, Math.round(share * FREQUENCY_STEPS)))
            .toArray();
    int excess = Arrays.stream(steps).sum() - FREQUENCY_STEPS;
    steps[largest(steps)] -= excess;
    return Arrays.stream(steps).mapToObj(step -> (double) step / FREQUENCY_STEPS).toList();
  }

  double kappa() {
    double[] seen = new double[2];
    double[] chances = new double[2];
    for (int a = 0; a < BASES; a++) {
      for (int b = a + 1; b < BASES; b++) {
        int transition = b - a == 2 ? 1 : 0;
        seen[transition] += changes[a][b] + PRIOR_CHANGES;
        chances[transition] += frequencies.get(a) * frequencies.get(b);
      }
    }
    return Numbers.round((seen[1] / chances[1]) / (seen[0] / chances[0]), DIGITS);
  }

  /** AC, AG, AT, CG, CT and GT, scaled to a mean of 1. */
  List<Double> rates() {
    List<Double> rates = new ArrayList<>();
    for (int a = 0; a < BASES; a++) {
      for (int b = a + 1; b < BASES; b++) {
        rates.add((changes[a][b] + PRIOR_CHANGES) / (frequencies.get(a) * frequencies.get(b)));
      }
    }
    double mean = rates.stream().reduce(0.0, Double::sum) / rates.size();
    return rates.stream().map(rate -> Numbers.round(rate / mean, DIGITS)).toList();
  }

  private static int largest(int[] counts) {
    int largest = 0;
    for (int i = 1; i < counts.length; i++) {
      largest = counts[i] > counts[largest] ? i : largest;
    }
    return largest;
  }
}
