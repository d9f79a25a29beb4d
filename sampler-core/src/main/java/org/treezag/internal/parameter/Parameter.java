package org.treezag.internal.parameter;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.prior.Prior;

/** One number of a model, fixed or sampled. It is saved and reported under its name. */
public final class Parameter {
  private final Component owner;
  private final String name;
  private final @Nullable Prior prior;
  private double value;

  Parameter(Component owner, String name, @Nullable Prior prior, double value) {
    this.owner = owner;
    this.name = name;
    this.prior = prior;
    this.value = value;
  }

  public String name() {
    return name;
  }

  public double value() {
    return value;
  }

  public void set(double to) {
    value = to;
    owner.changed();
  }

  public boolean isSampled() {
    return prior != null;
  }

  /** The prior of a sampled parameter. */
  public Prior prior() {
    return Objects.requireNonNull(prior, name);
  }

  /** The log of the prior's density at the present value, or 0 if it is fixed. */
  public double logPrior() {
    return prior == null ? 0 : prior.log(value);
  }

  /** If sampled, starts at a guess, kept out of the tails of a proper prior. */
  public void startNear(double guess, RandomStream random) {
    if (Prior.flat().equals(prior)) {
      set(guess);
    } else if (prior != null) {
      double tail = 0.01 * (1 + random.uniform());
      set(Math.max(prior.quantile(tail), Math.min(prior.quantile(1 - tail), guess)));
    }
  }

  /** If sampled, takes a draw from the prior. */
  public void drawFromPrior(RandomStream random) {
    if (prior != null) {
      set(prior.quantile(Math.max(random.uniform(), Double.MIN_NORMAL)));
    }
  }
}
