package org.treezag.model;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;

/**
 * A mutation model, with site rates, a clock and a population. Its keys are those of sweep files: a
 * number fixes a parameter, a prior samples it, and {@code estimate} samples it under a default
 * prior. Immutable.
 */
public final class Model {
  static final String ESTIMATE = "estimate";
  private static final Pattern REVERSIBLE = Pattern.compile("(hky|gtr)\\(([^;]*);([^;]*)\\)");
  private static final String BETWEEN_KEYS = " | ";

  /** The name of hky or gtr, whose parameters are among the values; else the whole text. */
  private final String base;

  private final NavigableMap<ModelKey, String> values;
  private final MutationModel mutations;

  private Model(String base, NavigableMap<ModelKey, String> values) {
    this.base = base;
    this.values = values;
    String frequencies = fixedOr(ModelKey.FREQUENCIES, "0.25, 0.25, 0.25, 0.25");
    mutations =
        MutationModel.parse(
            baseText(
                fixedOr(ModelKey.KAPPA, "1"),
                fixedOr(ModelKey.RATES, "1, 1, 1, 1, 1, 1"),
                frequencies));
  }

  /** Fixed mutation parameters, one rate at all sites, and Kingman's coalescent. */
  public static Model of(MutationModel mutations) {
    return parse(mutations.toString());
  }

  /** Reads the form that {@link #toString} writes. */
  public static Model parse(String text) {
    String[] parts = text.split(Pattern.quote(BETWEEN_KEYS), -1);
    Matcher reversible = REVERSIBLE.matcher(parts[0]);
    Model model;
    if (reversible.matches()) {
      String name = reversible.group(1);
      model =
          new Model(name, new TreeMap<>())
              .with(name.equals("hky") ? "kappa" : "rates", reversible.group(2))
              .with("frequencies", reversible.group(3));
    } else {
      model = new Model(MutationModel.parse(parts[0]).toString(), new TreeMap<>());
    }
    for (int i = 1; i < parts.length; i++) {
      String[] pair = (parts[i] + "=").split("=", -1);
      model = model.with(pair[0], pair[1]);
    }
    return model;
  }

  /** Every key that {@link #with} takes. */
  public static List<String> keys() {
    return Arrays.stream(ModelKey.values()).map(ModelKey::key).toList();
  }

  static boolean isSampled(String value) {
    return !value.isEmpty() && Character.isLetter(value.charAt(0));
  }

  /** This model with one key set. A list of numbers is written with commas. */
  public Model with(String key, String value) {
    ModelKey known = ModelKey.named(key);
    if (!known.suits(mutations.name())) {
      throw new BadInputException("model " + mutations.name() + " has no parameter " + key);
    }
    String text = known.canonical(value);

    NavigableMap<ModelKey, String> changed = new TreeMap<>(values);
    changed.put(known, text);
    changed.entrySet().removeIf(entry -> entry.getKey().isDefault(entry.getValue()));
    return new Model(base, changed);
  }

  /** A key's value in its one spelling, unless it was left out or given its default. */
  public Optional<String> value(String key) {
    return Optional.ofNullable(values.get(ModelKey.named(key)));
  }

  /** The mutation model. A sampled kappa or rate stands at 1, and sampled frequencies are equal. */
  public MutationModel mutations() {
    return mutations;
  }

  /** Whether the keys put time in years or substitutions. Dates in the data do so too. */
  public boolean isOnClock() {
    return Stream.of(ModelKey.CLOCK_RATE, ModelKey.POPULATION, ModelKey.POP_SIZE)
        .anyMatch(values::containsKey);
  }

  private String fixedOr(ModelKey key, String neutral) {
    String value = values.getOrDefault(key, neutral);
    return isSampled(value) ? neutral : value;
  }

  private String baseText(
      @Nullable String kappa, @Nullable String rates, @Nullable String frequencies) {
    return switch (base) {
      case "hky" -> "hky(" + kappa + "; " + frequencies + ")";
      case "gtr" -> "gtr(" + rates + "; " + frequencies + ")";
      default -> base;
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The one text form. For a model made by {@link #of} it is that of the mutation model. */
  @Override
  public String toString() {
    StringBuilder text =
        new StringBuilder(
            baseText(
                values.get(ModelKey.KAPPA),
                values.get(ModelKey.RATES),
                values.get(ModelKey.FREQUENCIES)));
    values
        .tailMap(ModelKey.GAMMA_SHAPE, true)
        .forEach((key, value) -> text.append(BETWEEN_KEYS + key.key() + "=" + value));
    return text.toString();
  }
}
