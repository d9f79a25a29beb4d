package org.treezag.job.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Sampler;
import org.treezag.chain.Tuning;
import org.treezag.internal.record.SampleGrid;
import org.treezag.internal.text.Numbers;

/** One entry of an experiment's {@code samplers}. */
final class SamplerEntry {
  private static final List<String> KEYS =
      Stream.of(
              List.of("type", "length"),
              Arrays.stream(Tuning.values()).map(Tuning::key).toList(),
              List.of("trace-every", "trees-every", "target-ess", "max-length"),
              BurnIn.KEYS)
          .flatMap(List::stream)
          .toList();
  private static final double LONGEST = 1e15;
  private static final double MOST_ROWS = 1e8;

  /**
   * One point of the entry's axes.
   *
   * @param process identifies the sampler and its given tuning; no length of any kind is in it
   */
  record Run(
      Sampler sampler,
      String settings,
      long process,
      double length,
      double burnInShare,
      @Nullable StoppingRule stoppingRule) {}

  private final Section entry;

  SamplerEntry(Section entry) {
    this.entry = entry;
    entry.allowOnly(KEYS);
    List<Sampler> types = entry.points(List.of("type")).stream().map(SamplerEntry::type).toList();
    for (Tuning tuning : Tuning.values()) {
      if (entry.has(tuning.key()) && types.stream().noneMatch(t -> t.tunings().contains(tuning))) {
        throw entry.refusal(
            tuning.key(), "sampler " + types.get(0).key() + " has no setting " + tuning.key());
      }
    }
  }

  double size() {
    return entry.size(KEYS);
  }

  List<Run> expand(BurnIn inherited) {
    return entry.points(KEYS).stream().map(point -> run(point, inherited)).toList();
  }

  private static Sampler type(Section point) {
    return point.at("type", () -> Sampler.parse(point.text("type").toLowerCase(Locale.ROOT)));
  }

  private static Run run(Section point, BurnIn inherited) {
    Sampler sampler = type(point);
    double length = length(point, "length", sampler);
    StoppingRule rule = stoppingRule(point, sampler, length);
    BurnIn burnIn = inherited.overriddenBy(point);
    ChainSettings settings =
        point.at("burn-in-length", () -> ChainSettings.of(sampler, burnIn.lengthBefore(length)));
    List<Object> process = new ArrayList<>(List.of(sampler.key()));
    for (Tuning tuning : Tuning.values()) {
      if (point.has(tuning.key()) && sampler.tunings().contains(tuning)) {
        double value = point.number(tuning.key());
        ChainSettings untuned = settings;
        settings = point.at(tuning.key(), () -> untuned.with(tuning, value));
        process.addAll(List.of(tuning.key(), value));
      }
    }
    settings = withRecording(settings, point, length);
    return new Run(
        sampler,
        settings.toString(),
        Fingerprint.of(process.toArray()),
        length,
        burnIn.share(),
        rule);
  }

  private static ChainSettings withRecording(ChainSettings settings, Section point, double length) {
    ChainSettings recorded = settings;
    if (point.has("trace-every")) {
      recorded = recorded.withTraceEvery(spacing(point, "trace-every", length));
    }
    if (point.has("trees-every")) {
      double trees = spacing(point, "trees-every", length);
      recorded = recorded.withTreesEvery(trees);
      double trace = recorded.traceSpacing(length);
      if (point.has("trace-every") && (trees < trace || !SampleGrid.holds(trace, trees))) {
        throw point.refusal(
            "trees-every",
            "trees-every must be a multiple of trace-every, so that each tree has a row in the trace");
      }
    }
    return recorded;
  }

  private static double spacing(Section point, String key, double length) {
    double spacing = point.positive(key);
    if (length / spacing > MOST_ROWS) {
      throw point.refusal(
          key, key + " would keep more than " + Numbers.join(MOST_ROWS) + " rows of a chain");
    }
    if (key.equals("trace-every") && spacing > length) {
      throw point.refusal(key, key + " is greater than length, so there would be no trace");
    }
    return spacing;
  }

  private static double length(Section point, String key, Sampler sampler) {
    double length = point.positive(key);
    if (length > LONGEST) {
      throw point.refusal(key, key + " must be at most 1e15");
    }
    if (sampler == Sampler.METROPOLIS && length != Math.rint(length)) {
      throw point.refusal(key, key + " counts scans for metropolis, so it must be a whole number");
    }
    return length;
  }

  private static @Nullable StoppingRule stoppingRule(
      Section point, Sampler sampler, double length) {
    if (!point.has("max-length")) {
      if (point.has("target-ess")) {
        throw point.refusal("target-ess", "target-ess needs a max-length, at which to give up");
      }
      return null;
    }
    double cap = length(point, "max-length", sampler);
    if (cap < length) {
      throw point.refusal("max-length", "max-length must be at least length");
    }
    return new StoppingRule(
        point.has("target-ess") ? point.positive("target-ess") : StoppingRule.DEFAULT_TARGET_ESS,
        cap);
  }
}
