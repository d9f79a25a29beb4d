package org.treezag.job.sweep;

import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.treezag.custom.CustomTarget;
import org.treezag.internal.custom.TargetData;
import org.treezag.internal.text.Numbers;
import org.treezag.job.code.TargetCode;

/**
 * A user's target at one point of its grid. It stands where a data set would, and has no alignment.
 *
 * @param number the replicate, counted from 1, or 0 if the data is not simulated
 */
public record TargetDataset(
    String id, String name, TargetCode code, SortedMap<String, String> settings, int number)
    implements DatasetSpec {
  private static final int LONGEST_SHOWN = 40;

  /** A new instance with its data, and if that was simulated, the true value of each statistic. */
  public record Instance(CustomTarget<?> target, Map<String, Double> truth) {}

  static TargetDataset of(
      long sweepSeed,
      String name,
      TargetCode code,
      String codeId,
      SortedMap<String, String> settings,
      int number) {
    String id = Fingerprint.id("target", name, codeId);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      id = Fingerprint.id(id, setting.getKey(), setting.getValue());
    }
    return new TargetDataset(
        number == 0 ? id : Fingerprint.id("simulated", id, sweepSeed, number),
        name,
        code,
        settings,
        number);
  }

  /** An instance for one chain. Its data is the same every time. */
  public Instance instance() {
    CustomTarget<?> target = code.create(new GivenSettings(settings, number > 0));
    return new Instance(
        target, number == 0 ? Map.of() : TargetData.simulate(target, Fingerprint.of("data", id)));
  }

  /** The class and its settings. A long text is cut short, and ends in a hash of the whole. */
  public String specification() {
    return settings.entrySet().stream()
        .map(setting -> " " + setting.getKey() + "=" + shown(setting.getValue()))
        .collect(Collectors.joining("", code.simpleName(), ""));
  }

  private static String shown(String value) {
    String line = value.replaceAll("[\\s\\p{Cc}]+", " ");
    if (line.codePointCount(0, line.length()) > LONGEST_SHOWN) {
      line =
          line.substring(0, line.offsetByCodePoints(0, LONGEST_SHOWN / 2))
              + "...#"
              + Fingerprint.id(value).substring(0, 6);
    }
    return line.isEmpty() || line.contains(" ") ? '"' + line + '"' : line;
  }

  /** The settings that are numbers. */
  public Map<String, Double> numbers() {
    Map<String, Double> numbers = new TreeMap<>();
    settings.forEach(
        (key, value) -> {
          if (Numbers.isNumber(value)) {
            numbers.put(key, Double.parseDouble(value));
          }
        });
    return numbers;
  }

  @Override
  public String source() {
    return code.file();
  }

  @Override
  public OptionalInt replicate() {
    return number == 0 ? OptionalInt.empty() : OptionalInt.of(number);
  }
}
