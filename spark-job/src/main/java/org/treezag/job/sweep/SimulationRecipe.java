package org.treezag.job.sweep;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.simulate.Simulation;
import org.treezag.internal.simulate.Simulator;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Limits;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/**
 * What to simulate.
 *
 * @param theta the fixed theta, if there is no prior to draw it from
 * @param sites 0 under infinite sites
 */
public record SimulationRecipe(
    String model, int n, double theta, @Nullable String thetaPrior, int sites)
    implements Serializable {
  private static final double LARGEST_THETA = 1e6;
  private static final double HIGH_QUANTILE = 0.999;

  /** Checks a simulation whose theta is written as a number or as a proper prior. */
  public static SimulationRecipe of(
      MutationModel model, int n, String theta, @Nullable Integer sites) {
    if (n < 2) {
      throw new BadInputException("n must be at least 2, not " + n);
    }
    int length = model.isInfiniteSites() || sites == null ? 0 : sites;
    if (!model.isInfiniteSites() && length < 1) {
      throw new BadInputException("simulating " + model.name() + " needs sites, 1 or more");
    }
    ThetaPrior prior = theta.matches("\\s*[A-Za-z].*") ? ThetaPrior.parse(theta) : null;
    if (prior != null && !prior.isProper()) {
      throw new BadInputException("theta can be drawn only from a proper prior, not from " + prior);
    }
    double high = prior == null ? Numbers.parse("theta", theta) : prior.quantile(HIGH_QUANTILE);
    if (!(high >= 0 && high <= LARGEST_THETA)) {
      throw new BadInputException(
          "theta must lie between 0 and " + Numbers.join(LARGEST_THETA) + ", not " + theta);
    }
    Limits.requireSize(n, model.isInfiniteSites() ? (long) (high * (1 + Math.log(n))) : length);
    return new SimulationRecipe(
        model.toString(),
        n,
        prior == null ? high : 0,
        prior == null ? null : prior.toString(),
        length);
  }

  /** One data set. */
  public Simulation simulate(long seed) {
    double value = theta;
    if (thetaPrior != null) {
      // 52 bits, centred, so that the quantile is never taken at 0 or 1.
      double uniform = ((Fingerprint.of("theta", seed) >>> 12) + 0.5) * 0x1p-52;
      value = ThetaPrior.parse(thetaPrior).quantile(uniform);
    }
    return Simulator.simulate(MutationModel.parse(model), n, value, sites, seed);
  }
}
