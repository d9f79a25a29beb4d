package org.treezag.job.sweep;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.treezag.internal.text.Numbers;

/** A target's {@code settings}. They may have any names, and every list is an axis. */
final class SettingsGrid {
  static final SettingsGrid EMPTY = new SettingsGrid(new TreeMap<>());

  private final SortedMap<String, List<String>> axes;

  private SettingsGrid(SortedMap<String, List<String>> axes) {
    this.axes = axes;
  }

  static SettingsGrid of(Section settings) {
    SortedMap<String, List<String>> axes = new TreeMap<>();
    for (Map.Entry<String, ConfigValue> entry : settings.block().entrySet()) {
      String key = entry.getKey();
      if (settings.has(key)) {
        axes.put(key, texts(settings, key, entry.getValue()).distinct().toList());
      }
    }
    return new SettingsGrid(axes);
  }

  private static Stream<String> texts(Section settings, String key, ConfigValue value) {
    if (value instanceof ConfigList list) {
      if (list.isEmpty()) {
        throw settings.refusal(key, key + " is an empty list");
      }
      return list.stream().flatMap(element -> texts(settings, key, element));
    }
    if (value instanceof ConfigObject || value.valueType() == ConfigValueType.NULL) {
      throw settings.refusal(key, key + " must be a single number or word, or a list of them");
    }
    // However a number is written, it gives one text, and so one id.
    Object plain = value.unwrapped();
    return Stream.of(plain instanceof Double number ? Numbers.join(number) : plain.toString());
  }

  Set<String> keys() {
    return axes.keySet();
  }

  double size() {
    return axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
  }

  List<SortedMap<String, String>> points() {
    List<SortedMap<String, String>> points = List.of(new TreeMap<>());
    for (Map.Entry<String, List<String>> axis : axes.entrySet()) {
      List<SortedMap<String, String>> finer = new ArrayList<>();
      for (SortedMap<String, String> point : points) {
        for (String value : axis.getValue()) {
          SortedMap<String, String> next = new TreeMap<>(point);
          next.put(axis.getKey(), value);
          finer.add(next);
        }
      }
      points = finer;
    }
    return points;
  }

  /** Advice for a setting that is read as a vector, if it seems to be one written as a list. */
  Optional<String> vectorAdvice(String key) {
    List<String> values = axes.getOrDefault(key, List.of());
    if (values.size() < 2 || !values.stream().allMatch(Numbers::isNumber)) {
      return Optional.empty();
    }
    return Optional.of(
        "%s is a list, so each of its numbers gets cells of its own. For one vector, write \"%s %s%s\""
            .formatted(key, values.get(0), values.get(1), values.size() > 2 ? " ..." : ""));
  }

  /** What tells a point from the others, with a comma before each setting. */
  String distinguish(Map<String, String> point) {
    return axes.entrySet().stream()
        .filter(axis -> axis.getValue().size() > 1)
        .map(axis -> ", " + axis.getKey() + " = " + point.get(axis.getKey()))
        .collect(Collectors.joining());
  }
}
