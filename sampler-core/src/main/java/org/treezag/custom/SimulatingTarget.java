package org.treezag.custom;

/**
 * A posterior that can make its own data, for replicates and calibration.
 *
 * @param <M> the type of the mode
 */
public interface SimulatingTarget<M> extends CustomTarget<M> {
  /**
   * Draws a true point from the prior into x, draws data given that point and keeps it, and returns
   * the true mode. It is called once on a new instance, before any sampling.
   */
  M simulate(double[] x, Randomness random);
}
