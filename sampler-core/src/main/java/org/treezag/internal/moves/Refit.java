package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.posterior.Position;

/**
 * Judges changes to the tree or to the demography's shape together with the change of size that
 * keeps K as it was. Given the rest, the size is pinned far more tightly than in the posterior, so
 * a move that left it alone would have to be small. The change shifts log N by an amount that does
 * not depend on N, so its Jacobian is 1 in log N.
 */
final class Refit {
  private final Position position;
  private final Demography demography;
  private double[] values = new double[0];
  private double pairTime;
  private double logDensity;

  Refit(Position position) {
    this.position = position;
    demography = position.model.demography();
  }

  /** Notes the state before a run of changes. */
  void begin() {
    values = demography.values();
    pairTime = position.coalescent.pairTime();
    logDensity = logDensity(pairTime);
  }

  /**
   * Refits the size and makes the Metropolis decision on a change. If it is refused, the demography
   * is taken back.
   *
   * @param logRatio all of the ratio but the coalescent and the demography's prior
   */
  boolean decide(double logRatio) {
    double after = position.coalescent.pairTime();
    double logJacobian = 0;
    if (demography.size.isSampled()) {
      logJacobian = FastMath.log(after / pairTime);
      demography.scale(after / pairTime);
      after = pairTime;
    }
    double proposed = logDensity(after);
    boolean accepted = position.random.accepts(logRatio + logJacobian + proposed - logDensity);
    if (accepted) {
      values = demography.values();
      logDensity = proposed;
    } else {
      takeBack();
    }
    pairTime = accepted ? after : pairTime;
    return accepted;
  }

  /** Undoes a change to the demography. */
  void takeBack() {
    demography.setValues(values);
  }

  private double logDensity(double k) {
    return demography.logPrior() - k - position.coalescent.logSizes();
  }
}
