package org.treezag.internal.moves;

import org.treezag.internal.posterior.Position;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.tuning.Tally;

/** The paper's Gaussian random walk on theta, reflected at 0. */
public final class ThetaWalk implements Move {
  private final Position position;
  private final Prior prior;
  private final Control sd;
  private final Tally tally;
  private final Runnable undo;
  private double before;

  /** A walk for a theta whose posterior sd is about {@code spread}. */
  public ThetaWalk(Position position, Controls controls, double spread) {
    this.position = position;
    prior = position.thetaPrior();
    sd = controls.control("theta-sd", 2.5 * spread);
    tally = controls.tally(Controls.THETA_MOVES);
    undo = () -> position.setTheta(before);
  }

  @Override
  public void make() {
    attempt();
  }

  /** Tries one step, and says whether it was accepted. */
  public boolean attempt() {
    before = position.theta();
    double proposed = Math.abs(before + sd.value() * position.random.normal());
    double logRatio = prior.log(proposed) - prior.log(before);
    boolean accepted = false;
    if (logRatio != Double.NEGATIVE_INFINITY) {
      logRatio -= position.logLikelihood();
      position.setTheta(proposed);
      accepted = position.decide(logRatio + position.trials().proposeTheta(), undo);
    }
    sd.steer(tally.count(accepted), Control.ONE_DIMENSION);
    return accepted;
  }
}
