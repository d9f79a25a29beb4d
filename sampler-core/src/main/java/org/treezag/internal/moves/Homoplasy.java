package org.treezag.internal.moves;

import org.treezag.internal.posterior.Position;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;

/**
 * How many mutations the tree has, and how often they repeat, as burn-in finds them. They say which
 * moves with the history summed out are worth their cost.
 */
public final class Homoplasy implements Move {
  private static final int MEMORY = 16;

  private final Position position;
  private final int sites;
  private final Control mutations;
  private final Control twins;

  public Homoplasy(Position position, int sites, Controls controls) {
    this.position = position;
    this.sites = sites;
    mutations = controls.control("mutations", 1);
    twins = controls.control("twins", 0.1);
  }

  @Override
  public void make() {
    double expected = position.theta() * position.tree.length() / 2;
    mutations.offer(mutations.value() + (expected - mutations.value()) / MEMORY);
    twins.offer(twins.value() + (expected * shareOfRate() - twins.value()) / MEMORY);
  }

  /** At the present state, a typical mutation's own rate as a share of the locus's. */
  double shareOfRate() {
    return position.model.sites().repeatRate() / sites;
  }

  /** The mutations on the whole tree. */
  double mutations() {
    return mutations.value();
  }

  /** About how many of them happened more than once. */
  double repeated() {
    return mutations.value() * Math.min(1, twins.value());
  }

  /**
   * Whether a typical mutation happened several times. A history then pins the edges far more
   * tightly than the data do.
   */
  public boolean isSaturated() {
    return twins.value() > 3;
  }
}
