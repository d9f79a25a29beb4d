package org.treezag.internal.posterior;

/**
 * The log-likelihood's gradient, in the one form that all models share.
 *
 * <p>Its derivative in an edge's length is (the edge's pull) - c theta / 2, and in theta it is
 * (theta's pull) - c L / 2. A pull is an expected number of mutations divided by the length or by
 * theta, so it is never negative.
 */
public interface EdgePulls {
  /** The factor c. */
  double intensity();

  /** The number of edges that may pull. */
  int edges();

  /** The i-th such edge. */
  int edge(int i);

  /**
   * Whether each pull is a fixed count over the edge's own length. Bounds then outlive pivots, and
   * no listed edge can shrink to nothing.
   */
  boolean isFixedCounts();

  /** Whether the likelihood vanishes at theta = 0. */
  boolean needsMutations();

  /** Bounds every pull over a box of lengths and theta. A bound may be infinite. */
  void bound(PullBox box);

  /** The sum of the pulls of the edges that span an epoch, at the tree's present heights. */
  double epochPull(int epoch, double theta);

  /** Theta's pull at the tree's present heights. */
  double thetaPull(double theta);
}
