package org.treezag.job.sweep;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Locus;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;

/**
 * A model as the user names it. What it leaves out is left to the data.
 *
 * @param values by key, as flags write them: commas within a list, and semicolons between rows
 */
public record ModelChoice(String name, Map<String, String> values) {
  /** The value that samples a parameter under its default prior. */
  public static final String ESTIMATE = "estimate";

  /** Every key that may stand beside {@code model}. */
  public static final List<String> KEYS =
      Stream.concat(Model.keys().stream(), Stream.of("alphabet", "jumps")).toList();

  private static final List<String> FINITE = List.of("two-state", "jc69", "hky", "gtr", "matrix");
  private static final List<String> NAMES =
      Stream.concat(Stream.of("infinite-sites"), FINITE.stream()).toList();

  /** The models and the populations that have a key, so that along an axis the others skip it. */
  private static final Map<String, List<String>> MODELS =
      Map.of(
          "kappa", List.of("hky"),
          "frequencies", List.of("hky", "gtr"),
          "rates", List.of("gtr"),
          "alphabet", List.of("matrix"),
          "jumps", List.of("matrix"),
          "gamma-shape", FINITE,
          "gamma-categories", FINITE,
          "invariant", FINITE);

  private static final Map<String, String> POPULATIONS =
      Map.of(
          "growth-rate", "exponential",
          "grid-cells", "skygrid",
          "grid-span", "skygrid",
          "precision", "skygrid");

  /** Refuses an unknown name. */
  public ModelChoice {
    name = name.toLowerCase(Locale.ROOT);
    values = Map.copyOf(values);
    if (!NAMES.contains(name)) {
      throw new BadInputException(
          "unknown model '%s'; the nearest is '%s' (the models are %s)"
              .formatted(name, Spelling.nearest(name, NAMES), String.join(", ", NAMES)));
    }
  }

  /** The model of this name, with every parameter left to the data. */
  public static ModelChoice named(String name) {
    return new ModelChoice(name, Map.of());
  }

  /**
   * The choice that flags make. Unlike an axis of a sweep, they may not give a key that it lacks.
   */
  public static ModelChoice ofFlags(String name, Map<String, String> values) {
    ModelChoice choice = new ModelChoice(name, values);
    for (String key : values.keySet()) {
      if (!choice.takes(key)) {
        throw new BadInputException("--" + key + " needs a --model that has this parameter");
      }
    }
    return choice;
  }

  /** Whether a value is a prior or a word, and not numbers. */
  public static boolean isWord(String value) {
    return value.matches("(?s)\\s*[A-Za-z].*");
  }

  /** This choice with one key set. */
  public ModelChoice with(String key, String value) {
    Map<String, String> changed = new HashMap<>(values);
    changed.put(key, value);
    return new ModelChoice(name, changed);
  }

  /** Whether the mutation model has a parameter of that name. */
  public boolean takes(String key) {
    return MODELS.getOrDefault(key, NAMES).contains(name);
  }

  /** The population that a key needs, if it is not this choice's. */
  @Nullable String lackedPopulation(String key) {
    String needed = POPULATIONS.get(key);
    return values.getOrDefault("population", "").strip().equalsIgnoreCase(needed) ? null : needed;
  }

  /** Whether the user left a key to its default prior or setting, if it has one. */
  public boolean leaves(String key) {
    return values.getOrDefault(key, ESTIMATE).strip().equalsIgnoreCase(ESTIMATE);
  }

  /** The alphabet in which to read a file, or null if the file shows it. */
  public @Nullable Alphabet ownAlphabet() {
    return name.equals("matrix") ? Alphabet.of(required("alphabet")) : null;
  }

  /** The data as this model sees it. */
  public Alignment dataFrom(Locus locus) {
    if (name.equals("infinite-sites")) {
      return locus.forInfiniteSites();
    }
    Alphabet own = ownAlphabet();
    Alphabet needed = own != null ? own : name.equals("two-state") ? Alphabet.BINARY : Alphabet.DNA;
    if (!needed.equals(locus.alphabet())) {
      throw new BadInputException(
          "%s: the data's states are %s, outside the alphabet %s of model %s"
              .formatted(locus.source(), locus.alphabet(), needed, name));
    }
    return locus.forFiniteSites();
  }

  /** This choice with the mutation parameters that it leaves out fixed at the data's own. */
  public ModelChoice estimatedFrom(Alignment data, Consumer<String> notes) {
    ModelChoice choice = this;
    if (lacks("frequencies")) {
      choice = choice.with("frequencies", joined(Substitutions.frequencies(data)));
    }
    if (lacks("kappa")) {
      String kappa = Numbers.join(new Substitutions(data).kappa());
      notes.accept("kappa = " + kappa + ", estimated from the data");
      choice = choice.with("kappa", kappa);
    }
    if (lacks("rates")) {
      String rates = joined(new Substitutions(data).rates());
      notes.accept("rates = [" + rates + "], estimated from the data");
      choice = choice.with("rates", rates);
    }
    return choice;
  }

  /** This choice with the defaults that a model made from it has filled in. */
  public ModelChoice writtenOut(Model resolved) {
    ModelChoice choice = this;
    for (String key : Model.keys()) {
      String value = resolved.value(key).orElse("");
      if (leaves(key) && !value.isEmpty() && (isWord(value) || POPULATIONS.containsKey(key))) {
        choice = choice.with(key, value);
      }
    }
    return choice;
  }

  /** The model itself, with equal frequencies if none are known. Defaults are not filled in. */
  public Model build() {
    Model model = Model.of(mutations());
    for (String key : Model.keys()) {
      String value = values.get(key);
      // The mutation model has already taken, and scaled, its own numbers.
      boolean taken = takes(key) && List.of("kappa", "frequencies", "rates").contains(key);
      if (value != null && (isWord(value) || !taken)) {
        model = model.with(key, value);
      }
    }
    return model;
  }

  private MutationModel mutations() {
    return switch (name) {
      case "infinite-sites" -> MutationModel.infiniteSites();
      case "two-state" -> MutationModel.twoState();
      case "jc69" -> MutationModel.jc69();
      case "hky" -> MutationModel.hky(Numbers.parse("kappa", fixed("kappa", 1)), frequencies());
      case "gtr" -> MutationModel.gtr(Numbers.split("rates", fixed("rates", 6)), frequencies());
      default ->
          MutationModel.matrix(
              Alphabet.of(required("alphabet")),
              Arrays.stream(required("jumps").split(";"))
                  .map(row -> Numbers.split("jumps", row))
                  .toArray(double[][]::new));
    };
  }

  private double[] frequencies() {
    String given = values.getOrDefault("frequencies", ESTIMATE);
    return Numbers.split("frequencies", isWord(given) ? "0.25, 0.25, 0.25, 0.25" : given);
  }

  /** A key's numbers, or so many ones to stand in for those that will be sampled. */
  private String fixed(String key, int count) {
    return isWord(required(key)) ? joined(Collections.nCopies(count, 1.0)) : required(key);
  }

  private boolean lacks(String key) {
    return takes(key) && !values.containsKey(key);
  }

  private String required(String key) {
    String value = values.get(key);
    if (value == null) {
      throw new BadInputException("model " + name + " needs a value for " + key);
    }
    return value;
  }

  static String joined(List<Double> numbers) {
    return Numbers.join(numbers.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
