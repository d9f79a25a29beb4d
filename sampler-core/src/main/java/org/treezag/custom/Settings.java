package org.treezag.custom;

import java.util.Optional;
import java.util.regex.Pattern;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;

/** One point of a target's grid, for its constructor. A missing or malformed value is refused. */
@FunctionalInterface
public interface Settings {
  /** A setting as text, if it is given. */
  Optional<String> find(String key);

  /** Whether the data will come from {@link SimulatingTarget#simulate}. */
  default boolean isSimulated() {
    return false;
  }

  /** A setting as text. */
  default String text(String key) {
    return find(key).orElseThrow(() -> new BadInputException("it needs the setting '" + key + "'"));
  }

  /** A finite number. */
  default double number(String key) {
    return Numbers.parse(key, text(key));
  }

  /** A finite number that may be left out. */
  default double number(String key, double fallback) {
    return find(key).isPresent() ? number(key) : fallback;
  }

  /** A whole number. */
  default int integer(String key) {
    double number = number(key);
    if (number != (int) number) {
      throw new BadInputException(
          key + " must be a whole number of at most 9 digits, not " + text(key));
    }
    return (int) number;
  }

  /** A whole number that may be left out. */
  default int integer(String key, int fallback) {
    return find(key).isPresent() ? integer(key) : fallback;
  }

  /** The numbers in a text such as "0.4 1.1" or "0.4, 1.1". */
  default double[] numbers(String key) {
    return Pattern.compile("[\\s,]+")
        .splitAsStream(text(key))
        .filter(word -> !word.isEmpty())
        .mapToDouble(word -> Numbers.parse("each entry of " + key, word))
        .toArray();
  }
}
