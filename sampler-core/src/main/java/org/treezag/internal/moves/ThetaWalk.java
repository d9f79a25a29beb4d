package org.treezag.internal.moves;

import org.treezag.internal.posterior.Position;

/** The paper's Gaussian random walk on theta, reflected at 0. */
public final class ThetaWalk {
  private ThetaWalk() {}

  /** Tries one step, and says whether it was accepted. */
  public static boolean attempt(Position position, double sd) {
    double proposed = Math.abs(position.theta + sd * position.random.normal());
    double logRatio = position.prior.log(proposed) - position.prior.log(position.theta);
    if (logRatio == Double.NEGATIVE_INFINITY) {
      return false;
    }
    logRatio -= position.logLikelihood();
    if (position.decide(logRatio + position.likelihood.proposeTheta(proposed))) {
      position.theta = proposed;
      return true;
    }
    return false;
  }
}
