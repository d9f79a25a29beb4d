package org.treezag.job.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.treezag.custom.Settings;
import org.treezag.data.BadInputException;

/** A target's settings in a sweep. They note what is asked for, so that the rest can be refused. */
final class GivenSettings implements Settings {
  private final Map<String, String> given;
  private final boolean simulated;
  private final Set<String> asked = new TreeSet<>();
  private final Set<String> vectors = new TreeSet<>();

  GivenSettings(Map<String, String> given, boolean simulated) {
    this.given = given;
    this.simulated = simulated;
  }

  @Override
  public Optional<String> find(String key) {
    asked.add(key);
    return Optional.ofNullable(given.get(key));
  }

  @Override
  public boolean isSimulated() {
    return simulated;
  }

  /** The constructor stops at a missing setting, so its misspelling would go unreported. */
  @Override
  public String text(String key) {
    if (find(key).isEmpty() && !asked.containsAll(given.keySet())) {
      Set<String> unasked = new TreeSet<>(given.keySet());
      unasked.removeAll(asked);
      throw new BadInputException(
          "it needs the setting '%s'; the nearest that is given is '%s'"
              .formatted(key, Spelling.nearest(key, unasked)));
    }
    return Settings.super.text(key);
  }

  @Override
  public double[] numbers(String key) {
    vectors.add(key);
    return Settings.super.numbers(key);
  }

  /** The keys that were read as several numbers. */
  Set<String> vectors() {
    return vectors;
  }

  Set<String> asked() {
    return asked;
  }
}
