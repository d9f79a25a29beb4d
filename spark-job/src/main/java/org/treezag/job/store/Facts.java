package org.treezag.job.store;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * Values by name, which is how stored records grow without a new format: a reader ignores a name
 * that it has no use for, and passes over a kind of value that it does not know. Immutable.
 *
 * @param values each a number, a text, a map of numbers by name, or a list of numbers
 */
public record Facts(Map<String, Object> values) implements Serializable {
  public static final Facts NONE = new Facts(Map.of());

  private static final int NUMBER = 1;
  private static final int TEXT = 2;
  private static final int MAP = 3;
  private static final int SERIES = 4;

  public Facts {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  public Facts with(String name, double number) {
    return and(new Facts(Map.of(name, number)));
  }

  public Facts with(String name, String text) {
    return and(new Facts(Map.of(name, text)));
  }

  public Facts with(String name, Map<String, Double> numbers) {
    return and(new Facts(Map.of(name, new LinkedHashMap<>(numbers))));
  }

  public Facts with(String name, List<Double> series) {
    return and(new Facts(Map.of(name, List.copyOf(series))));
  }

  /** These and others, which win where both have a name. */
  public Facts and(Facts others) {
    Map<String, Object> all = new LinkedHashMap<>(values);
    all.putAll(others.values);
    return new Facts(all);
  }

  void write(StateWriter out) {
    out.putInts(values.size());
    values.forEach((name, value) -> out.putSection(name, section -> write(value, section)));
  }

  static Facts read(StateReader in) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      String name = in.getText();
      StateReader value = new StateReader(in.getBytes());
      switch (value.getInt()) {
        case NUMBER -> values.put(name, value.getDouble());
        case TEXT -> values.put(name, value.getText());
        case MAP -> values.put(name, readNumbers(value));
        case SERIES -> values.put(name, value.getList(StateReader::getDouble));
        default -> {} // From a later version.
      }
    }
    return new Facts(values);
  }

  static Map<String, Double> readNumbers(StateReader in) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      numbers.put(in.getText(), in.getDouble());
    }
    return numbers;
  }

  private static void write(Object value, StateWriter out) {
    if (value instanceof Double number) {
      out.putInts(NUMBER);
      out.putDoubles(number);
    } else if (value instanceof Map<?, ?> numbers) {
      out.putInts(MAP, numbers.size());
      numbers.forEach(
          (name, number) -> {
            out.putText((String) name);
            out.putDoubles((Double) number);
          });
    } else if (value instanceof List<?> series) {
      out.putInts(SERIES, series.size());
      series.forEach(number -> out.putDoubles((Double) number));
    } else {
      out.putInts(TEXT);
      out.putText((String) value);
    }
  }
}
