package org.treezag.internal.posterior;

import java.util.OptionalDouble;
import org.treezag.internal.tree.RankedTree;

/**
 * A likelihood that can judge Metropolis proposals and keep its caches. A move reads {@link
 * #current}, changes the state, calls one {@code propose} method, and leaves the rest to {@link
 * Position#decide}.
 */
public abstract class TrialLikelihood extends Likelihood {
  private double proposed;

  protected TrialLikelihood(RankedTree tree, ModelState model) {
    super(tree, model);
  }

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
    settle(proposed);
  }

  final void reject() {
    dropProposal();
    settle();
  }

  @Override
  protected final void checkCaches(OptionalDouble cached) {
    cached.ifPresent(this::checkCaches);
  }

  /** Fails unless the caches, which claim to fit the present state, give its value. */
  protected abstract void checkCaches(double cached);
}
