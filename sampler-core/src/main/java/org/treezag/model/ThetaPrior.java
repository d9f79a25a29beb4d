package org.treezag.model;

import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.prior.Prior;

/**
 * A prior on theta: flat, gamma(shape, rate), lognormal(mu, sigma), uniform(low, high) or
 * loguniform(low, high).
 */
public final class ThetaPrior {
  private static final ThetaPrior FLAT = new ThetaPrior(Prior.flat());

  private final Prior prior;

  private ThetaPrior(Prior prior) {
    this.prior = prior;
  }

  /** The improper prior that is constant on the positive numbers. */
  public static ThetaPrior flat() {
    return FLAT;
  }

  /** Reads a prior as sweep files write it, such as {@code gamma(2, 0.5)}. */
  public static ThetaPrior parse(String text) {
    Prior prior = Prior.parse("prior", text);
    if (!(prior instanceof Prior.Sloped) || prior.lowest() < 0) {
      throw new BadInputException(
          "prior '"
              + text
              + "' does not suit theta, which takes flat, gamma, lognormal, loguniform, or uniform with 0 <= low < high");
    }
    return new ThetaPrior(prior);
  }

  /** {@code flat}, {@code gamma}, {@code lognormal}, {@code uniform} or {@code loguniform}. */
  public String family() {
    return prior.family();
  }

  /** The family's parameters, in the order of the text form. */
  public double[] parameters() {
    return prior.parameters();
  }

  /** Whether the prior integrates to one. */
  public boolean isProper() {
    return !prior.equals(Prior.flat());
  }

  /** The value below which a proper prior has probability {@code p}. */
  public double quantile(double p) {
    return prior.quantile(p);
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
    return prior.text();
  }
}
