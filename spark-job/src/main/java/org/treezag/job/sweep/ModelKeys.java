package org.treezag.job.sweep;

import java.util.List;
import java.util.stream.Collectors;
import org.treezag.model.Model;

/** Reads {@code model}, and the keys beside it, from a data set's block. */
final class ModelKeys {
  private static final List<String> SELECTORS = List.of("model", "population");

  private ModelKeys() {}

  /** Refuses a key that no point of the block's axes takes. */
  static void requireUsed(Section entry) {
    List<ModelChoice> choices = entry.points(SELECTORS).stream().map(ModelKeys::selected).toList();
    for (String key : ModelChoice.KEYS) {
      if (entry.has(key) && choices.stream().noneMatch(choice -> applies(choice, key))) {
        ModelChoice first = choices.get(0);
        throw entry.refusal(
            key,
            first.takes(key)
                ? key + " needs population = " + first.lackedPopulation(key)
                : "model " + first.name() + " has no parameter " + key);
      }
    }
  }

  /** The choice at one point, with those of its keys that apply there. */
  static ModelChoice choice(Section point) {
    ModelChoice choice = selected(point);
    for (String key : ModelChoice.KEYS) {
      if (point.has(key) && applies(choice, key)) {
        choice = choice.with(key, text(point, key));
        if (Model.keys().contains(key)) {
          // Tried alone, so that a bad value is refused at its own line.
          ModelChoice alone =
              ModelChoice.named(key.equals("rates") ? "gtr" : "hky")
                  .with(key.equals("rates") ? "rates" : "kappa", ModelChoice.ESTIMATE)
                  .with(key, text(point, key));
          point.at(key, alone::build);
        }
      }
    }
    return choice;
  }

  /** The point with what {@code full} adds to its choice, and no key that does not apply. */
  static Section write(ModelChoice full, ModelChoice asked, Section point) {
    Section written = point;
    for (String key : ModelChoice.KEYS) {
      String value = full.values().get(key);
      if (value == null) {
        written = written.without(key);
      } else if (!value.equals(asked.values().get(key))) {
        written = written.with(key, value);
      }
    }
    return written;
  }

  private static ModelChoice selected(Section point) {
    ModelChoice choice = point.at("model", () -> ModelChoice.named(point.text("model")));
    return point.has("population") ? choice.with("population", point.text("population")) : choice;
  }

  private static boolean applies(ModelChoice choice, String key) {
    return choice.takes(key) && choice.lackedPopulation(key) == null;
  }

  private static String text(Section point, String key) {
    return switch (key) {
      case "jumps" ->
          point.rows(key).stream().map(ModelChoice::joined).collect(Collectors.joining(";"));
      case "frequencies", "rates" ->
          point.isSampled(key) ? point.text(key) : ModelChoice.joined(point.numbers(key));
      default -> point.text(key);
    };
  }
}
