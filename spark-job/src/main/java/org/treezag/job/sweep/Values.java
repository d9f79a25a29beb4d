package org.treezag.job.sweep;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;

/** Two things that the HOCON library does not offer on a bare value. */
final class Values {
  private Values() {}

  /** A number or word exactly as it was written. */
  static String text(ConfigValue value) {
    return value.atKey("value").getString("value");
  }

  /** The tree with each number and word replaced, given the key that it stands under. */
  static ConfigValue map(
      String key, ConfigValue value, BiFunction<String, ConfigValue, ConfigValue> replacement) {
    if (value instanceof ConfigObject block) {
      Map<String, ConfigValue> entries = new LinkedHashMap<>();
      // A target's settings may have any names, which then mean nothing to the sweep.
      boolean free = key.equals("settings");
      block.forEach((name, inner) -> entries.put(name, map(free ? key : name, inner, replacement)));
      return ConfigValueFactory.fromMap(entries).withOrigin(block.origin());
    }
    if (value instanceof ConfigList list) {
      return ConfigValueFactory.fromIterable(
              list.stream().map(v -> map(key, v, replacement)).toList())
          .withOrigin(list.origin());
    }
    return replacement.apply(key, value);
  }
}
