package org.treezag.internal.sampler;

import org.apache.commons.math3.util.FastMath;
import org.treezag.data.Alignment;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.model.ThetaPrior;

/** Dispersed values of theta for chains to start from. */
public final class StartingTheta {
  private static final double LOG_SPREAD = 0.5;
  private static final double PRIOR_TAIL = 0.01;

  private StartingTheta() {}

  /** Watterson's estimate with one more site, so that it is never 0. */
  public static double guess(Alignment data) {
    return (data.segregatingSites() + 1) / (FastMath.log(data.n()) + 0.5);
  }

  /** A value around the guess, kept out of the tails of a proper prior. */
  static double draw(Alignment data, ThetaPrior prior, RandomStream random) {
    double theta = guess(data) * FastMath.exp(LOG_SPREAD * random.normal());
    if (!prior.isProper()) {
      return theta;
    }
    double tail = PRIOR_TAIL * (1 + random.uniform());
    return Math.max(prior.quantile(tail), Math.min(prior.quantile(1 - tail), theta));
  }
}
