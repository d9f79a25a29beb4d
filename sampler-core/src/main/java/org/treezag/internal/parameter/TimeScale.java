package org.treezag.internal.parameter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.treezag.data.Alignment;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.text.Numbers;
import org.treezag.model.Model;

/**
 * Rough guesses at the scales of a problem, from the differences between pairs of samples. They
 * centre default priors and starting values.
 *
 * @param rate the clock rate, in the units of its key
 * @param size the constant population size that would give the sample's diversity
 * @param height the root's time
 */
public record TimeScale(double rate, double size, double height) {
  private static final int MOST_PAIRS = 600;

  /** The years between the middles of the earliest and the latest sample's intervals. */
  public static double span(Alignment data) {
    double[] heights = heights(data);
    return Arrays.stream(heights).max().orElseThrow() - Arrays.stream(heights).min().orElseThrow();
  }

  private static double[] heights(Alignment data) {
    double[] heights = new double[data.n()];
    data.times()
        .ifPresent(
            times ->
                Arrays.setAll(heights, i -> (times.leastHeight(i) + times.greatestHeight(i)) / 2));
    return heights;
  }

  /**
   * The guesses for a model whose {@code clock-rate} is a number, a prior, or still to be chosen.
   */
  public static TimeScale of(Model model, Alignment data) {
    double[] heights = heights(data);
    double sites = model.mutations().isInfiniteSites() ? 1 : data.sites();
    RandomStream random = new RandomStream(data.n());
    int[][] pairs = new int[(int) Math.min(MOST_PAIRS, 2L * data.n() * data.n())][];
    double[] distances = new double[pairs.length];
    SimpleRegression onGap = new SimpleRegression();

    for (int i = 0; i < pairs.length; i++) {
      int first = random.below(data.n());
      int second = (first + 1 + random.below(data.n() - 1)) % data.n();
      pairs[i] = new int[] {first, second};
      distances[i] = (differences(data, first, second) + 0.5) / sites;
      onGap.addData(Math.abs(heights[first] - heights[second]), distances[i]);
    }
    double diversity = Arrays.stream(distances).average().orElseThrow();
    // Under a constant size, a pair's distance grows with the gap between its dates at the clock
    // rate. Growth makes that slope too low, and clustered sampling can do so to the other.
    double slope = onGap.getSlope();
    double fromOlder = slopeFromOlder(data, heights, random) / sites;
    double rate = rate(model, fromOlder > slope ? fromOlder : slope, diversity, span(data));
    double height = Arrays.stream(heights).max().orElseThrow();
    for (int i = 0; i < pairs.length; i++) {
      height =
          Math.max(height, (distances[i] / rate + heights[pairs[i][0]] + heights[pairs[i][1]]) / 2);
    }
    return new TimeScale(rate, diversity / (2 * rate), height);
  }

  /**
   * Differences gained in a year. Two samples are alike in when they merge with an older one, under
   * any population history, so the later differs more from it by the rate times their gap.
   */
  private static double slopeFromOlder(Alignment data, double[] heights, RandomStream random) {
    if (data.n() < 3 || span(data) == 0) {
      return Double.NaN;
    }
    SimpleRegression onGap = new SimpleRegression(false);
    for (int i = 0; i < MOST_PAIRS; i++) {
      int[] three =
          IntStream.generate(() -> random.below(data.n()))
              .distinct()
              .limit(3)
              .boxed()
              .sorted(Comparator.comparingDouble(sample -> heights[sample]))
              .mapToInt(Integer::intValue)
              .toArray();
      onGap.addData(
          heights[three[1]] - heights[three[0]],
          differences(data, three[0], three[2]) - differences(data, three[1], three[2]));
    }
    return onGap.getSlope();
  }

  private static double rate(Model model, double slope, double diversity, double span) {
    // The mean gap is about a third of the span, and cannot account for more than all the
    // diversity.
    double most = 3 * diversity / span;
    double fitted = slope > most / 50 ? Math.min(slope, most) : most / 50;
    String given = model.value("clock-rate").orElse("1");
    if (!given.contains("(")) {
      return Numbers.isNumber(given) ? Double.parseDouble(given) : fitted;
    }
    Prior prior = Prior.parse("clock-rate", given);
    return span == 0
        ? prior.quantile(0.5)
        : Math.max(prior.quantile(1e-4), Math.min(prior.quantile(1 - 1e-4), fitted));
  }

  private static int differences(Alignment data, int first, int second) {
    String one = data.haplotype(data.haplotypeOf(first));
    String other = data.haplotype(data.haplotypeOf(second));
    int count = 0;
    for (int site = 0; site < one.length(); site++) {
      char a = one.charAt(site);
      char b = other.charAt(site);
      count += a != b && (data.alphabet().stateSet(a) & data.alphabet().stateSet(b)) == 0 ? 1 : 0;
    }
    return count;
  }
}
