package org.treezag.custom;

import java.util.List;

/**
 * What every sampler needs of a distribution over a discrete mode and continuous coordinates x.
 * Each chain has its own instance, but all that changes along a chain belongs in the mode and x.
 *
 * @param <M> the type of the mode
 */
public interface CustomTarget<M> {
  /** The length of x, which is the same in every mode. */
  int dimension();

  /**
   * Fills x with a random start, and returns its mode. The starts' spread is tuning's first guess.
   */
  M start(double[] x, Randomness random);

  /** The names of what is recorded. */
  List<String> statistics();

  /** Fills in the value of each of the {@link #statistics} at a point. They start at 0. */
  void measure(M mode, double[] x, double[] values);

  /** The whole of a mode, as text. */
  String save(M mode);

  /** A new mode from the text that {@link #save} gave. */
  M restore(String saved);
}
