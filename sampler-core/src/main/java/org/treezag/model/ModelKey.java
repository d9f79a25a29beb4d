package org.treezag.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.treezag.data.BadInputException;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.text.Numbers;

/** The keys of a model, and the values that each takes. */
enum ModelKey {
  KAPPA,
  FREQUENCIES,
  RATES,
  GAMMA_SHAPE,
  GAMMA_CATEGORIES,
  INVARIANT,
  CLOCK_RATE,
  POPULATION,
  POP_SIZE,
  GROWTH_RATE,
  GRID_CELLS,
  GRID_SPAN,
  PRECISION;

  private static final List<String> POPULATIONS = List.of("constant", "exponential", "skygrid");
  private static final int MOST_CATEGORIES = 32;
  private static final int MOST_CELLS = 500;

  static ModelKey named(String key) {
    return Arrays.stream(values())
        .filter(one -> one.key().equals(key))
        .findFirst()
        .orElseThrow(() -> new BadInputException("a model has no key '" + key + "'"));
  }

  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether a model of this name has the key at all. */
  boolean suits(String model) {
    return switch (this) {
      case KAPPA -> model.equals("hky");
      case FREQUENCIES -> model.equals("hky") || model.equals("gtr");
      case RATES -> model.equals("gtr");
      case GAMMA_SHAPE, GAMMA_CATEGORIES, INVARIANT -> !model.equals("infinite-sites");
      default -> true;
    };
  }

  /** Whether a canonical value says nothing, so that ids must not depend on it. */
  boolean isDefault(String value) {
    return Set.of("gamma-categories=4", "invariant=0", "population=constant")
        .contains(key() + "=" + value);
  }

  /** The one spelling of a value, or a refusal. */
  String canonical(String value) {
    String text = value.strip().toLowerCase(Locale.ROOT);
    return switch (this) {
      case POPULATION ->
          demand(POPULATIONS.contains(text), "be one of " + String.join(", ", POPULATIONS), text);
      case GAMMA_CATEGORIES -> count(text, MOST_CATEGORIES);
      case GRID_CELLS -> count(text, MOST_CELLS);
      case GRID_SPAN -> number(text);
      default ->
          text.equals(Model.ESTIMATE) ? text : Model.isSampled(text) ? prior(text) : number(text);
    };
  }

  private String count(String text, int most) {
    double count = Numbers.parse(key(), text);
    return demand(
        count == Math.rint(count) && count >= 2 && count <= most,
        "be a whole number from 2 to " + most,
        Numbers.join(count));
  }

  private String number(String text) {
    if (this == FREQUENCIES || this == RATES) {
      return Numbers.join(Numbers.split(key(), text));
    }
    double x = Numbers.parse(key(), text);
    return switch (this) {
      case GROWTH_RATE -> Numbers.join(x);
      case INVARIANT -> demand(x >= 0 && x < 1, "be at least 0 and under 1", Numbers.join(x));
      default -> demand(x > 0, "be a positive number", Numbers.join(x));
    };
  }

  private String prior(String text) {
    Prior prior = Prior.parse(key(), text);
    boolean shares = prior instanceof Prior.Dirichlet;
    demand(!prior.equals(Prior.flat()), "have a proper prior", text);
    return switch (this) {
      case FREQUENCIES, RATES -> demand(shares, "have the prior dirichlet(a)", prior.text());
      case GROWTH_RATE -> demand(!shares, "have a prior on one number", prior.text());
      case INVARIANT ->
          demand(
              prior.lowest() >= 0 && prior.highest() <= 1,
              "have a prior between 0 and 1, such as uniform(0, 1)",
              prior.text());
      default ->
          demand(
              !shares && prior.lowest() >= 0,
              "have a prior on positive numbers: gamma, lognormal, uniform or loguniform",
              prior.text());
    };
  }

  private String demand(boolean met, String need, String text) {
    if (!met) {
      throw new BadInputException(key() + " must " + need + ", not " + text);
    }
    return text;
  }
}
