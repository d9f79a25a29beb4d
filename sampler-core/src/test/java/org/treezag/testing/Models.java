package org.treezag.testing;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.simulate.Simulation;
import org.treezag.internal.simulate.Simulator;
import org.treezag.internal.sparse.SequenceCollector;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/** The posteriors that tests and benchmarks share. */
public final class Models {
  public static final String SAMPLED_HKY =
      "hky | kappa=lognormal(1, 0.7) | frequencies=dirichlet(4) | gamma-shape=gamma(2, 2)";
  public static final String SAMPLED_GTR =
      "gtr | rates=dirichlet(2) | frequencies=dirichlet(4) | gamma-shape=0.5 | invariant=uniform(0, 0.8)";
  public static final String CLOCK = " | clock-rate=gamma(4, 100) | pop-size=gamma(4, 2)";
  public static final String GROWTH = " | population=exponential | growth-rate=normal(0.3, 0.3)";
  public static final String SKYGRID =
      " | population=skygrid | grid-cells=4 | grid-span=3 | precision=gamma(8, 2)";

  /** Between them, these use every parameter and every move. */
  public static final List<String> ALL =
      List.of(
          "jc69",
          Samples.CYCLIC + " | gamma-shape=0.3",
          SAMPLED_HKY,
          SAMPLED_GTR,
          "two-state" + CLOCK,
          SAMPLED_HKY + CLOCK + GROWTH,
          "jc69" + CLOCK + SKYGRID,
          "infinite-sites | clock-rate=gamma(4, 4) | pop-size=gamma(4, 2)" + GROWTH);

  private Models() {}

  /** Theta's prior where the model has one. */
  public static ThetaPrior prior(Model model) {
    return model.isOnClock() ? ThetaPrior.flat() : ThetaPrior.parse("gamma(2, 1)");
  }

  /**
   * A draw from the prior. On a clock the samples span three years, and every third has only a year
   * for a date.
   */
  public static Simulation simulate(Model model, int n, int sites, long seed) {
    Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
    double theta = -Math.log((1 - random.nextDouble()) * (1 - random.nextDouble()));
    double[] latest = IntStream.range(0, n).mapToDouble(i -> 2020 - 3.0 * i / n).toArray();
    double[] earliest =
        IntStream.range(0, n).mapToDouble(i -> latest[i] - (i % 3 == 1 ? 1 : 0)).toArray();
    return Simulator.simulate(
        model,
        n,
        theta,
        sites,
        model.isOnClock() ? Optional.of(SamplingTimes.dates(earliest, latest)) : Optional.empty(),
        seed);
  }

  /** The same samples, each without some runs of sites, placed at random. */
  public static Alignment withGaps(Alignment data, int runs, int length, long seed) {
    Random random = new Random(seed);
    SequenceCollector rows = new SequenceCollector();
    for (int sample = 0; sample < data.n(); sample++) {
      byte[] symbols = data.haplotype(data.haplotypeOf(sample)).getBytes(StandardCharsets.US_ASCII);
      for (int run = 0; run < runs; run++) {
        int start = random.nextInt(symbols.length - length + 1);
        Arrays.fill(symbols, start, start + length, (byte) '?');
      }
      rows.append(rows.add(), symbols, symbols.length);
    }
    Alignment gapped = Alignment.of(data.alphabet(), data.names(), rows.finish(symbol -> symbol));
    return data.times().map(gapped::withTimes).orElse(gapped);
  }

  /** Data from the prior, with overlapping gaps under any model that allows them. */
  public static Alignment data(Model model, int n, int sites, long seed) {
    Alignment data = simulate(model, n, sites, seed).data();
    return model.mutations().isInfiniteSites() ? data : withGaps(data, 1, sites / 4, seed);
  }
}
