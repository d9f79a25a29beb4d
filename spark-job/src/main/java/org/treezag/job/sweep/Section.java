package org.treezag.job.sweep;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;

/** One block of a sweep file. Whatever it refuses, it refuses with the file and line. */
final class Section {
  /** Keys whose single value is a list, and how deeply it nests. One level more is an axis. */
  private static final Map<String, Integer> LIST_DEPTH =
      Map.of("frequencies", 1, "rates", 1, "jumps", 2);

  private final ConfigObject block;
  private final ConfigOrigin origin;
  private final String kind;

  /** A refusal that already names its place. */
  private static final class Placed extends BadInputException {
    private static final long serialVersionUID = 1;

    Placed(ConfigOrigin origin, @Nullable String cause) {
      super(place(origin) + ": " + cause);
    }
  }

  Section(ConfigObject block, ConfigOrigin origin, String kind) {
    this.block = block;
    this.origin = origin;
    this.kind = kind;
  }

  static String place(ConfigOrigin origin) {
    String place = origin.description().replaceFirst("^merge of ", "");
    return place.replaceAll(
        ": (\\d+)(-\\d+)?(?=,|$)", place.startsWith("--set") ? "" : ", line $1");
  }

  void allowOnly(List<String> keys) {
    Optional<Map.Entry<String, ConfigValue>> unknown =
        block.entrySet().stream()
            .filter(entry -> !keys.contains(entry.getKey()))
            .min(Comparator.comparingInt(entry -> entry.getValue().origin().lineNumber()));
    if (unknown.isPresent()) {
      String key = unknown.get().getKey();
      String hint =
          key.matches("\\d+")
              ? "write numbers without commas, as in 10000 or 0.5"
              : "the nearest known key is '" + Spelling.nearest(key, keys) + "'";
      throw new Placed(
          unknown.get().getValue().origin(), "unknown key '" + key + "' in " + kind + "; " + hint);
    }
  }

  boolean has(String key) {
    ConfigValue value = block.get(key);
    return value != null && value.valueType() != ConfigValueType.NULL;
  }

  /** The blocks under a key: a list of them, lists of lists from substitutions, or just one. */
  List<Section> sections(String key, String innerKind) {
    List<Section> sections = new ArrayList<>();
    collect(value(key), key, innerKind, sections);
    if (sections.isEmpty()) {
      throw refusal(key, key + " is empty");
    }
    return sections;
  }

  private static void collect(ConfigValue value, String key, String kind, List<Section> sections) {
    if (value instanceof ConfigObject inner) {
      sections.add(new Section(inner, inner.origin(), kind));
    } else if (value instanceof ConfigList list) {
      list.forEach(element -> collect(element, key, kind, sections));
    } else {
      throw new Placed(value.origin(), key + " must hold blocks written as { key = value }");
    }
  }

  /** The number of points that these keys' axes span, found without listing them. */
  double size(List<String> keys) {
    return keys.stream()
        .filter(this::has)
        .mapToDouble(k -> axis(k).size())
        .reduce(1, (a, b) -> a * b);
  }

  /** This block once for each point of these keys' axes, with single values in place of lists. */
  List<Section> points(List<String> keys) {
    List<Section> points = List.of(this);
    for (String key : keys) {
      if (has(key) && block.get(key) instanceof ConfigList) {
        List<Section> finer = new ArrayList<>();
        List<ConfigValue> axis = axis(key);
        for (Section point : points) {
          axis.forEach(v -> finer.add(new Section(point.block.withValue(key, v), origin, kind)));
        }
        points = finer;
      }
    }
    return points;
  }

  private List<ConfigValue> axis(String key) {
    List<ConfigValue> values = new ArrayList<>();
    flatten(value(key), key, values);
    return values;
  }

  private static void flatten(ConfigValue value, String key, List<ConfigValue> values) {
    if (value instanceof ConfigList list && list.isEmpty()) {
      throw new Placed(value.origin(), key + " is an empty list");
    }
    if (value instanceof ConfigList list
        && (depth(list) > LIST_DEPTH.getOrDefault(key, 0)
            || list.stream().anyMatch(Section::isSampled))) {
      list.forEach(element -> flatten(element, key, values));
    } else {
      values.add(value);
    }
  }

  private static int depth(ConfigValue value) {
    return value instanceof ConfigList list ? 1 + (list.isEmpty() ? 0 : depth(list.get(0))) : 0;
  }

  /** Whether a prior, or the word for the default one, stands in place of numbers. */
  boolean isSampled(String key) {
    return isSampled(value(key));
  }

  private static boolean isSampled(ConfigValue value) {
    return value.unwrapped() instanceof String text
        && text.matches("(?is)\\s*(estimate\\s*|\\w+\\s*\\(.*)");
  }

  /** This block with a key set to text, a block, or a list of blocks. */
  Section with(String key, Object value) {
    return new Section(block.withValue(key, ConfigValueFactory.fromAnyRef(value)), origin, kind);
  }

  Section without(String key) {
    return new Section(block.withoutKey(key), origin, kind);
  }

  ConfigObject block() {
    return block;
  }

  String text(String key) {
    return text(key, value(key));
  }

  private static String text(String key, ConfigValue value) {
    if (value instanceof ConfigList
        || value instanceof ConfigObject
        || value.valueType() == ConfigValueType.NULL) {
      throw new Placed(value.origin(), key + " must be a single number or word here");
    }
    return Values.text(value);
  }

  @Nullable String optionalText(String key) {
    return has(key) ? text(key) : null;
  }

  double number(String key) {
    return at(key, () -> Numbers.parse(key, text(key)));
  }

  double positive(String key) {
    double number = number(key);
    if (number <= 0) {
      throw refusal(key, key + " must be above 0, not " + text(key));
    }
    return number;
  }

  long wholeNumber(String key) {
    number(key);
    try {
      return new BigDecimal(text(key).strip()).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw refusal(key, key + " must be a whole number of at most 18 digits, not " + text(key));
    }
  }

  int count(String key) {
    long count = wholeNumber(key);
    if (count < 1 || count > Integer.MAX_VALUE) {
      throw refusal(key, key + " must be from 1 to " + Integer.MAX_VALUE + ", not " + text(key));
    }
    return (int) count;
  }

  @Nullable Integer optionalCount(String key) {
    return has(key) ? Integer.valueOf(count(key)) : null;
  }

  List<Double> numbers(String key) {
    return numbers(key, value(key));
  }

  private List<Double> numbers(String key, ConfigValue value) {
    return list(key, value).stream()
        .map(element -> at(key, () -> Numbers.parse("each entry of " + key, text(key, element))))
        .toList();
  }

  List<List<Double>> rows(String key) {
    return list(key, value(key)).stream().map(row -> numbers("a row of " + key, row)).toList();
  }

  private static ConfigList list(String key, ConfigValue value) {
    if (value instanceof ConfigList list) {
      return list;
    }
    throw new Placed(value.origin(), key + " must be a list in square brackets");
  }

  /** Runs a step, and places any refusal at the key's line, or the block's if it is absent. */
  <T> T at(String key, Supplier<T> step) {
    try {
      return step.get();
    } catch (Placed e) {
      throw e;
    } catch (BadInputException e) {
      throw refusal(key, e.getMessage());
    }
  }

  void check(String key, Runnable step) {
    at(
        key,
        () -> {
          step.run();
          return key;
        });
  }

  BadInputException refusal(String key, @Nullable String cause) {
    return new Placed(has(key) ? value(key).origin() : origin, cause);
  }

  private ConfigValue value(String key) {
    ConfigValue value = block.get(key);
    if (value == null || !has(key)) {
      throw new Placed(origin, kind + " needs the key '" + key + "'");
    }
    return value;
  }
}
