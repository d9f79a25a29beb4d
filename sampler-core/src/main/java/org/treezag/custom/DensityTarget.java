package org.treezag.custom;

/**
 * A target that knows its density, against which its gradient can be checked.
 *
 * @param <M> the type of the mode
 */
public interface DensityTarget<M> extends CustomTarget<M> {
  /**
   * The log density, up to one constant for all modes. Minus infinity outside the mode's region.
   */
  double logDensity(M mode, double[] x);
}
