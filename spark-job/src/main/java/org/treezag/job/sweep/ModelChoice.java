package org.treezag.job.sweep;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Locus;
import org.treezag.model.MutationModel;

/** A model as the user names it. Parameters that are null are left to the data. */
public record ModelChoice(
    String name,
    @Nullable Double kappa,
    @Nullable List<Double> frequencies,
    @Nullable List<Double> rates,
    @Nullable String alphabet,
    @Nullable List<List<Double>> jumps) {

  private static final List<String> NAMES =
      List.of("infinite-sites", "two-state", "jc69", "hky", "gtr", "matrix");
  private static final Map<String, List<String>> PARAMETERS =
      Map.of(
          "hky", List.of("kappa", "frequencies"),
          "gtr", List.of("rates", "frequencies"),
          "matrix", List.of("alphabet", "jumps"));
  private static final List<Double> EQUAL = Collections.nCopies(4, 0.25);

  /** Refuses an unknown name. */
  public ModelChoice {
    name = name.toLowerCase(Locale.ROOT);
    if (!NAMES.contains(name)) {
      throw new BadInputException(
          "unknown model '%s'; the nearest is '%s' (the models are %s)"
              .formatted(name, Spelling.nearest(name, NAMES), String.join(", ", NAMES)));
    }
  }

  /** The model of this name, with every parameter left to the data. */
  public static ModelChoice named(String name) {
    return new ModelChoice(name, null, null, null, null, null);
  }

  /** Whether this model has a parameter of that name. */
  public boolean takes(String parameter) {
    return PARAMETERS.getOrDefault(name, List.of()).contains(parameter);
  }

  /** The alphabet in which to read a file, or null if the file shows it. */
  public @Nullable Alphabet ownAlphabet() {
    return name.equals("matrix") ? Alphabet.of(required("alphabet", alphabet)) : null;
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

  /** This choice with what it leaves out estimated from the data. */
  public ModelChoice estimatedFrom(Alignment data, Consumer<String> notes) {
    if (!takes("frequencies")) {
      return this;
    }
    List<Double> shares = frequencies == null ? Substitutions.frequencies(data) : frequencies;
    if (takes("kappa") && kappa == null) {
      double estimate = new Substitutions(data).kappa();
      notes.accept("kappa = " + Numbers.join(estimate) + ", estimated from the data");
      return new ModelChoice(name, estimate, shares, rates, alphabet, jumps);
    }
    if (takes("rates") && rates == null) {
      List<Double> estimate = new Substitutions(data).rates();
      notes.accept(
          "rates = " + estimate.stream().map(Numbers::join).toList() + ", estimated from the data");
      return new ModelChoice(name, kappa, shares, estimate, alphabet, jumps);
    }
    return new ModelChoice(name, kappa, shares, rates, alphabet, jumps);
  }

  /** The model itself, with equal frequencies if none are known. */
  public MutationModel build() {
    double[] shares = array(frequencies == null ? EQUAL : frequencies);
    return switch (name) {
      case "infinite-sites" -> MutationModel.infiniteSites();
      case "two-state" -> MutationModel.twoState();
      case "jc69" -> MutationModel.jc69();
      case "hky" -> MutationModel.hky(required("kappa", kappa), shares);
      case "gtr" -> MutationModel.gtr(array(required("rates", rates)), shares);
      default ->
          MutationModel.matrix(
              Alphabet.of(required("alphabet", alphabet)),
              required("jumps", jumps).stream().map(ModelChoice::array).toArray(double[][]::new));
    };
  }

  private <T> T required(String parameter, @Nullable T value) {
    if (value == null) {
      throw new BadInputException("model " + name + " needs a value for " + parameter);
    }
    return value;
  }

  private static double[] array(List<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
