package org.treezag.internal.posterior;

import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.tree.RankedTree;

/**
 * log P(data | tree, clock, site model) for one chain, with the caches that Metropolis moves need.
 *
 * <p>The caches see for themselves when the state has changed. A move that wants to keep them reads
 * {@link #current}, changes the state, calls one {@code propose} method, and leaves the rest to
 * {@link Position#decide}. Values depend on the state alone, so caches are not saved.
 */
public abstract class Likelihood {
  protected final RankedTree tree;
  protected final ModelState model;
  private long version = -1;
  private double value;
  private double proposed;

  protected Likelihood(RankedTree tree, ModelState model) {
    this.tree = tree;
    this.model = model;
  }

  /** Each of these only grows, so their sum changes whenever one does. */
  private long stateVersion() {
    return tree.version() + model.clock().version() + model.sites().version();
  }

  /** The value at the chain's state. */
  public final double current() {
    if (version != stateVersion()) {
      value = recompute();
      version = stateVersion();
    }
    return value;
  }

  /** Fills every cache from the state, and returns the value. */
  protected abstract double recompute();

  /** The value after theta alone has changed. */
  public abstract double proposeTheta();

  /** The value after any of the heights have changed. */
  public abstract double proposeTimes();

  /** Whether the data allow a regraft. Call this before the tree changes. */
  public abstract boolean prepareRegraft(int node, int target);

  /** The value after the prepared regraft has been made. */
  public abstract double proposeRegraft();

  /** Notes and returns the value of a proposal. */
  protected final double propose(double proposal) {
    proposed = proposal;
    return proposal;
  }

  /** Makes the proposal's caches the state's. */
  protected abstract void keepProposal();

  /** Goes back to the caches from before the proposal. */
  protected abstract void dropProposal();

  final void accept() {
    keepProposal();
    value = proposed;
    version = stateVersion();
  }

  final void reject() {
    dropProposal();
    version = stateVersion();
  }

  /**
   * Fails unless whatever the caches would give for the present state is {@code current()} afresh.
   */
  protected abstract void checkCaches(double cached);

  final void check() {
    if (version == stateVersion()) {
      checkCaches(value);
    }
  }

  /** Saves any state that the position does not hold. */
  public void save(StateWriter out) {}

  public void restore(StateReader in) {}
}
