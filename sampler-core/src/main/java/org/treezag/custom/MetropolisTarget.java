package org.treezag.custom;

/**
 * A target for Metropolis moves. The sampler supplies the steps within a mode.
 *
 * @param <M> the type of the mode
 */
public interface MetropolisTarget<M> extends DensityTarget<M> {
  /** Proposes a move between modes. It may change x, which is a copy, but not the given mode. */
  Proposal<M> propose(M mode, double[] x, Randomness random);
}
