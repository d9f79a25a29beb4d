package org.treezag.internal.sampler;

import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * A Markov process on a position, run in steps of a fixed length. A step is {@link #beginStep} and
 * then {@link #runTo} its length, with any stops on the way. State is saved only between steps.
 */
public interface Kernel {
  /** Starts a step, and its paths. */
  void beginStep();

  /** Brings the position to a time within the step. */
  void runTo(double time);

  /** The number of velocity flips and boundary crossings so far. */
  long flips();

  /** Saves what the kernel holds besides the position and the controls. */
  void save(StateWriter out);

  void restore(StateReader in);
}
