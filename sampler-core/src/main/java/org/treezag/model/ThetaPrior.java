package org.treezag.model;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;

/** A prior on theta: flat, gamma(shape, rate), lognormal(mu, sigma) or uniform(low, high). */
public final class ThetaPrior {
  private static final Pattern CALL =
      Pattern.compile("(gamma|lognormal|uniform)\\s*\\(([^,()]*,[^,()]*)\\)");
  private static final ThetaPrior FLAT = new ThetaPrior("flat", new double[0]);

  private final String family;
  private final double[] parameters;

  private ThetaPrior(String family, double[] parameters) {
    this.family = family;
    this.parameters = parameters;
  }

  /** The improper prior that is constant on the positive numbers. */
  public static ThetaPrior flat() {
    return FLAT;
  }

  /** Reads a prior as sweep files write it, such as {@code gamma(2, 0.5)}. */
  public static ThetaPrior parse(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (plain.equals(FLAT.family)) {
      return FLAT;
    }
    String owner = "prior '" + text + "'";
    Matcher call = CALL.matcher(plain);
    if (!call.matches()) {
      throw new BadInputException(
          owner + " is none of flat, gamma(shape, rate), lognormal(mu, sigma), uniform(low, high)");
    }
    double[] values = Numbers.split(owner, call.group(2));
    String need =
        switch (call.group(1)) {
          case "gamma" -> values[0] > 0 && values[1] > 0 ? "" : "a positive shape and rate";
          case "lognormal" -> values[1] > 0 ? "" : "a positive sigma";
          default -> values[0] >= 0 && values[0] < values[1] ? "" : "0 <= low < high";
        };
    if (!need.isEmpty()) {
      throw new BadInputException(owner + " needs " + need);
    }
    return new ThetaPrior(call.group(1), values);
  }

  /** {@code flat}, {@code gamma}, {@code lognormal} or {@code uniform}. */
  public String family() {
    return family;
  }

  /** The family's parameters, in the order of the text form. */
  public double[] parameters() {
    return parameters.clone();
  }

  /** Whether the prior integrates to one. */
  public boolean isProper() {
    return parameters.length > 0;
  }

  /** The value below which a proper prior has probability {@code p}. */
  public double quantile(double p) {
    return switch (family) {
      case "gamma" ->
          new GammaDistribution(parameters[0], 1, Double.MIN_NORMAL).inverseCumulativeProbability(p)
              / parameters[1];
      case "lognormal" ->
          FastMath.exp(
              new NormalDistribution(parameters[0], parameters[1]).inverseCumulativeProbability(p));
      case "uniform" -> parameters[0] + p * (parameters[1] - parameters[0]);
      default -> throw new BadInputException("the flat prior is improper, so it has no quantiles");
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ThetaPrior && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The one text form of this prior, which {@link #parse} reads. */
  @Override
  public String toString() {
    return isProper() ? family + "(" + Numbers.join(parameters) + ")" : family;
  }
}
