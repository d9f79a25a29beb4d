package org.treezag.internal.moves;

/** A map of all the mergers' heights and of the demography, which the opposite amount undoes. */
interface Stretch {
  /**
   * Stretches time by about the exponential of an amount. The caller brings the ranks up to date.
   *
   * @return the log of the Jacobian, or minus infinity if rounding closed a gap
   */
  double apply(double amount);
}
