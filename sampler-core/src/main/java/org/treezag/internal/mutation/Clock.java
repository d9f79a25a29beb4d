package org.treezag.internal.mutation;

import org.treezag.internal.parameter.Component;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.prior.Prior;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/**
 * A strict clock. Its parameter is theta in coalescent units, and otherwise the clock rate of one
 * site, or under infinite sites of the locus.
 */
public final class Clock extends Component {
  public final Parameter rate;
  private final double thetaPerRate;

  public Clock(Model model, ThetaPrior prior, int sites) {
    rate = model.isOnClock() ? add(model, "clock-rate", 1) : add("theta", priorOf(prior), 1);
    thetaPerRate = !model.isOnClock() ? 1 : model.mutations().isInfiniteSites() ? 2 : 2.0 * sites;
  }

  /** The density of a prior on theta. */
  public static Prior.Sloped priorOf(ThetaPrior prior) {
    return (Prior.Sloped) Prior.parse("prior", prior.toString());
  }

  /** Twice the locus's mutations per unit of time. It is the statistic theta when N(0) is 1. */
  public double theta() {
    return rate.value() * thetaPerRate;
  }

  /** {@link #theta} at a rate of 1. */
  public double thetaPerRate() {
    return thetaPerRate;
  }
}
