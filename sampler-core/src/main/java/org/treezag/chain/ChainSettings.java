package org.treezag.chain;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;
import org.treezag.internal.tuning.Controls;

/**
 * How a chain runs and what it records. Immutable. Lengths are in process time, or in scans for
 * {@link Sampler#METROPOLIS}.
 */
public final class ChainSettings {
  private static final String BURN_IN = "burn-in-length";
  private static final String TRACE_EVERY = "trace-every";
  private static final String TREES_EVERY = "trees-every";
  private static final int MOST_POINTS = 4096;
  private static final int MOST_TREES = 128;

  private final Sampler sampler;
  private final SortedMap<String, Double> values;

  private ChainSettings(Sampler sampler, SortedMap<String, Double> values) {
    this.sampler = sampler;
    this.values = values;
  }

  /** Settings with every tuning value left to be tuned during burn-in. */
  public static ChainSettings of(Sampler sampler, double burnInLength) {
    return new ChainSettings(sampler, new TreeMap<>()).with(BURN_IN, burnInLength, true);
  }

  /** Reads the form that {@link #toString} writes. */
  public static ChainSettings parse(String text) {
    String[] words = text.split("[ =]", -1);
    if (words.length % 2 == 0) {
      throw new BadInputException("settings '" + text + "' must be a sampler and key=value pairs");
    }
    ChainSettings settings = of(Sampler.parse(words[0]), 0);
    for (int i = 1; i < words.length; i += 2) {
      settings = settings.withKey(words[i], Numbers.parse(words[i], words[i + 1]));
    }
    return settings;
  }

  private ChainSettings withKey(String key, double value) {
    for (Tuning tuning : Tuning.values()) {
      if (tuning.key().equals(key)) {
        return with(tuning, value);
      }
    }
    if (!Set.of(BURN_IN, TRACE_EVERY, TREES_EVERY).contains(key)) {
      throw new BadInputException("unknown setting '" + key + "'");
    }
    return with(key, value, key.equals(BURN_IN));
  }

  /** These settings with one tuning value fixed. */
  public ChainSettings with(Tuning tuning, double value) {
    if (!sampler.tunings().contains(tuning)) {
      throw new BadInputException("sampler " + sampler.key() + " has no " + tuning.key());
    }
    return with(tuning.key(), value, tuning == Tuning.METROPOLIS_RATE);
  }

  private ChainSettings with(String key, double value, boolean mayBeZero) {
    if (!Double.isFinite(value) || value < 0 || (value == 0 && !mayBeZero)) {
      throw new BadInputException(
          key
              + " must be "
              + (mayBeZero ? "at least" : "above")
              + " 0, not "
              + Numbers.join(value));
    }
    SortedMap<String, Double> changed = new TreeMap<>(values);
    changed.put(key, value);
    return new ChainSettings(sampler, changed);
  }

  /** These settings with a fixed spacing of trace points. */
  public ChainSettings withTraceEvery(double spacing) {
    return with(TRACE_EVERY, spacing, false);
  }

  /** These settings with a fixed spacing of trees. */
  public ChainSettings withTreesEvery(double spacing) {
    return with(TREES_EVERY, spacing, false);
  }

  /** The sampler. */
  public Sampler sampler() {
    return sampler;
  }

  /** The length that is run first and dropped. */
  public double burnInLength() {
    return values.getOrDefault(BURN_IN, 0.0);
  }

  /** A tuning value, if it was fixed. */
  public OptionalDouble given(Tuning tuning) {
    Double value = values.get(tuning.key());
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Controls that hold the given tuning values fixed. */
  Controls newControls() {
    return new Controls(
        key ->
            values.containsKey(key) ? OptionalDouble.of(values.get(key)) : OptionalDouble.empty());
  }

  /**
   * The spacing of trace points in a chain of this length. By default it doubles as the length
   * grows, so the grid of a longer chain is part of the grid of a shorter one.
   */
  public double traceSpacing(double length) {
    return traceSpacing(length, 0);
  }

  /** The same for a chain whose points are too dear to take more often than some spacing. */
  double traceSpacing(double length, double affordable) {
    Double given = values.get(TRACE_EVERY);
    if (given != null) {
      return given;
    }
    double step = Kernels.stepLength(sampler);
    double trees = values.getOrDefault(TREES_EVERY, Double.POSITIVE_INFINITY);
    double finest = Double.isInfinite(trees) ? step : trees;
    while (finest >= 2 * step) {
      finest /= 2;
    }
    double useful = Math.max(affordable, Kernels.shortestBatch(sampler) / 4);
    return Math.min(trees, coarsened(finest, useful, MOST_POINTS, length));
  }

  /** The spacing of trees. By default every tree is at a trace point. */
  public double treeSpacing(double length) {
    double useful = Kernels.shortestBatch(sampler) * 4;
    return values.getOrDefault(
        TREES_EVERY, coarsened(traceSpacing(length), useful, MOST_TREES, length));
  }

  /** Very short chains go below the useful spacing, so that they too have something to show. */
  private static double coarsened(double finest, double useful, int most, double length) {
    double spacing = finest;
    while (length / spacing > most || (spacing < useful && length / spacing > most / 16.0)) {
      spacing *= 2;
    }
    return spacing;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChainSettings && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The one text form of these settings. */
  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(ChainSettings::text)
        .collect(Collectors.joining("", sampler.key(), ""));
  }

  private static String text(Map.Entry<String, Double> entry) {
    return " " + entry.getKey() + "=" + Numbers.join(entry.getValue());
  }
}
