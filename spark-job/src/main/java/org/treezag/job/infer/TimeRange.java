package org.treezag.job.infer;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.treezag.data.SamplingTimes;

/**
 * The least and the greatest of the samples' dates or ages.
 *
 * @param partial the number that are intervals
 * @param lastMoment the greatest, but within its interval: one of dates ends as the next day starts
 */
record TimeRange(double low, double high, long partial, double lastMoment) {
  static TimeRange of(SamplingTimes times) {
    IntPredicate partial = sample -> times.low(sample) < times.high(sample);
    return new TimeRange(
        samples(times).mapToDouble(times::low).min().orElseThrow(),
        samples(times).mapToDouble(times::high).max().orElseThrow(),
        samples(times).filter(partial).count(),
        samples(times)
            .mapToDouble(i -> times.high(i) - (partial.test(i) ? 1e-6 : 0))
            .max()
            .orElseThrow());
  }

  private static IntStream samples(SamplingTimes times) {
    return IntStream.range(0, times.n());
  }
}
