package org.treezag.job.check;

import java.util.Locale;
import org.treezag.model.Model;

/** The ways in which a model is tested, and what to tell the user when it fails. */
public enum Check {
  /** Tajima's D. */
  FREQUENCY_SPECTRUM,

  /** The share of the changes on a tree that strike a site again. */
  REPEATED_MUTATION,

  /** The correlation of two sites' conflict with the distance between them. */
  RECOMBINATION,

  /** The deviance per branch of the branches' changes from their durations. */
  STRICT_CLOCK;

  /** The name in the {@code checks} table. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The others fail only where the data's value is too high. */
  boolean isTwoSided() {
    return this == FREQUENCY_SPECTRUM;
  }

  String advice(Model model, boolean tooHigh) {
    return switch (this) {
      case FREQUENCY_SPECTRUM ->
          spectrumAdvice(model.value("population").orElse("constant"), tooHigh);
      case REPEATED_MUTATION -> repeatAdvice(model);
      case RECOMBINATION ->
          "Sites disagree about the tree more the farther apart they are, as after recombination or"
              + " in sequences joined from the wrong fragments. One tree for the whole locus then"
              + " overstates the mutations and the recent growth. Try a shorter stretch (--region,"
              + " for a VCF), or leave recombinants out with --exclude.";
      case STRICT_CLOCK ->
          "Branches have more or fewer changes than their durations allow under one clock rate, so"
              + " the intervals of dates are too narrow. Look for wrong dates and poor sequences, and"
              + " leave them out with --exclude; if lineages do differ in rate, fit a relaxed clock"
              + " in another program.";
    };
  }

  private static String spectrumAdvice(String population, boolean tooHigh) {
    String sign =
        tooHigh
            ? "Too few variants are rare for %s, as after a decline or in a divided population."
            : "Too many variants are rare for %s, as after growth or with errors in the sequences.";
    return switch (population) {
      case "constant" ->
          sign.formatted("a constant size")
              + " Try --population exponential or --population skygrid.";
      case "exponential" -> sign.formatted("exponential growth") + " Try --population skygrid.";
      default -> sign.formatted("this skygrid") + " Try more --grid-cells, or another --grid-span.";
    };
  }

  private static String repeatAdvice(Model model) {
    String sign = "The same sites mutate again and again, more than %s allows.";
    if (model.value("gamma-shape").isEmpty()) {
      return sign.formatted(
              model.value("invariant").isEmpty()
                  ? "one rate at all sites"
                  : "one rate at the sites that can change")
          + " Try --gamma-shape estimate.";
    }
    return sign.formatted("this spread of site rates")
        + (model.value("invariant").isEmpty() ? " Try --invariant estimate, or" : " Try")
        + " more --gamma-categories. Recombination and errors at some sites look the same.";
  }
}
