package org.treezag.internal.posterior;

/**
 * log P(data | tree, theta) for one chain's tree, with the caches that Metropolis moves need.
 *
 * <p>A move reads {@link #current}, changes the tree, calls one {@code propose} method, and then
 * {@link #accept} or {@link #reject}. Every value depends on the state alone, never on the moves
 * that led to it, so caches need not be saved.
 */
public interface Likelihood {
  /** The value at the chain's state. */
  double current(double theta);

  /** Says that the tree or theta has changed other than through a proposal. */
  void invalidate();

  /** The value with another theta. */
  double proposeTheta(double theta);

  /** The value after any of the heights have changed. */
  double proposeTimes(double theta);

  /** Whether the data allow a regraft. Call this before the tree changes. */
  boolean prepareRegraft(int node, int target);

  /** The value after the prepared regraft has been made. */
  double proposeRegraft(double theta);

  void accept();

  void reject();
}
