package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.posterior.Position;

/**
 * Judges a change to the tree or to the demography's shape together with the change of size that
 * keeps K as it was. Given the rest, the size is pinned far more tightly than in the posterior, so
 * a move that left it alone would have to be small. The change shifts log N by an amount that does
 * not depend on N, so its Jacobian is 1 in log N.
 */
final class Refit {
  private final Position position;
  private final Demography demography;
  private double[] values = new double[0];
  private double pairTime;
  private double logBefore;

  Refit(Position position) {
    this.position = position;
    demography = position.model.demography();
  }

  /** Notes the state before a change. */
  void begin() {
    values = demography.values();
    pairTime = position.coalescent.pairTime();
    logBefore = -pairTime - position.coalescent.logSizes() + demography.logPrior();
  }

  /** Refits the size, and returns the log ratio of the coalescent and of the demography's prior. */
  double logRatio() {
    double after = position.coalescent.pairTime();
    double logJacobian = 0;
    if (demography.size.isSampled()) {
      logJacobian = FastMath.log(after / pairTime);
      demography.scale(after / pairTime);
      after = pairTime;
    }
    return logJacobian - after - position.coalescent.logSizes() + demography.logPrior() - logBefore;
  }

  /** Takes the demography back. */
  void undo() {
    demography.setValues(values);
  }
}
