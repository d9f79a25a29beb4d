package org.treezag.internal.posterior;

import java.util.OptionalDouble;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.tree.RankedTree;

/**
 * log P(data | tree, clock, site model) for one chain. Its caches see for themselves when the state
 * has changed. Values depend on the state alone, so caches are not saved.
 */
public abstract class Likelihood {
  protected final RankedTree tree;
  protected final ModelState model;
  private long version = -1;
  private double value;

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

  /**
   * The steps between the values that enter the statistic's mean: more than 1 if a value is dear.
   */
  public int stepsPerValue() {
    return 1;
  }

  /** Notes that the caches fit the present state, whose value this is. */
  final void settle(double known) {
    value = known;
    settle();
  }

  /** Notes that the state is back where the caches were. */
  final void settle() {
    version = stateVersion();
  }

  /**
   * Fails unless whatever is held for the present state is right, the value too if there is one.
   */
  protected abstract void checkCaches(OptionalDouble cached);

  final void check() {
    checkCaches(version == stateVersion() ? OptionalDouble.of(value) : OptionalDouble.empty());
  }

  /** Saves any state that the position does not hold. */
  public void save(StateWriter out) {}

  public void restore(StateReader in) {}

  /** Reads encoding 1. */
  public void restoreSlots(StateReader in) {
    restore(in);
  }
}
