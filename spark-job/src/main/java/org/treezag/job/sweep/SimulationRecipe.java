package org.treezag.job.sweep;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.parameter.DefaultPriors;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.simulate.Simulation;
import org.treezag.internal.simulate.Simulator;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Limits;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/**
 * What to simulate.
 *
 * @param model with its default priors written out
 * @param theta the fixed theta, if there is no prior to draw it from; NaN on a clock
 * @param sites 0 under infinite sites
 * @param span the years over which the samples are spread; 0 if they have no dates
 */
public record SimulationRecipe(
    String model, int n, double theta, @Nullable String thetaPrior, int sites, double span)
    implements Serializable {
  private static final double LARGEST_THETA = 1e6;
  private static final double SHORTEST_SPAN = 1e-3;
  private static final double LONGEST_SPAN = 1e9;
  private static final double HIGH_QUANTILE = 0.999;

  /** Checks a simulation. Off a clock it needs a theta, as a number or as a proper prior. */
  public static SimulationRecipe of(
      Model asked, int n, @Nullable String theta, @Nullable Integer sites, double span) {
    if (n < 2) {
      throw new BadInputException("n must be at least 2, not " + n);
    }
    if (span != 0 && !(span >= SHORTEST_SPAN && span <= LONGEST_SPAN)) {
      throw new BadInputException("span must be 0, or from 0.001 to 1e9 years, not " + span);
    }
    Model model = DefaultPriors.forSimulation(asked, n, span);
    boolean infinite = model.mutations().isInfiniteSites();
    int length = infinite || sites == null ? 0 : sites;
    if (!infinite && length < 1) {
      throw new BadInputException(
          "simulating " + model.mutations().name() + " needs sites, 1 or more");
    }
    if (model.isOnClock()) {
      if (theta != null) {
        throw new BadInputException(
            "with a span, a clock rate or a changing population, theta follows from pop-size and"
                + " clock-rate; leave it out");
      }
      double treeLength = 2 * high(model, "pop-size") * (1 + Math.log(n)) + span;
      Limits.requireSize(
          n, infinite ? (long) (high(model, "clock-rate") * treeLength) : length, infinite);
      return new SimulationRecipe(model.toString(), n, Double.NaN, null, length, span);
    }
    if (theta == null) {
      throw new BadInputException("a simulation needs theta, or else a span or a pop-size");
    }
    ThetaPrior prior = ModelChoice.isWord(theta) ? ThetaPrior.parse(theta) : null;
    if (prior != null && !prior.isProper()) {
      throw new BadInputException("theta can be drawn only from a proper prior, not from " + prior);
    }
    double high = prior == null ? Numbers.parse("theta", theta) : prior.quantile(HIGH_QUANTILE);
    if (!(high >= 0 && high <= LARGEST_THETA)) {
      throw new BadInputException(
          "theta must lie between 0 and " + Numbers.join(LARGEST_THETA) + ", not " + theta);
    }
    Limits.requireSize(n, infinite ? (long) (high * (1 + Math.log(n))) : length, infinite);
    return new SimulationRecipe(
        model.toString(),
        n,
        prior == null ? high : 0,
        prior == null ? null : prior.toString(),
        length,
        0);
  }

  private static double high(Model model, String key) {
    String value = model.value(key).orElse("1");
    return ModelChoice.isWord(value)
        ? Prior.parse(key, value).quantile(HIGH_QUANTILE)
        : Numbers.parse(key, value);
  }

  /** One data set. */
  public Simulation simulate(long seed) {
    double value = theta;
    if (thetaPrior != null) {
      // 52 bits, centred, so that the quantile is never taken at 0 or 1.
      double uniform = ((Fingerprint.of("theta", seed) >>> 12) + 0.5) * 0x1p-52;
      value = ThetaPrior.parse(thetaPrior).quantile(uniform);
    }
    return Simulator.simulate(Model.parse(model), n, value, sites, span, seed);
  }
}
