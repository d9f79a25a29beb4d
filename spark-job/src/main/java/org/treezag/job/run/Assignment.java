package org.treezag.job.run;

import java.io.Serializable;
import org.treezag.job.store.ChainRecord;

/**
 * A chain that has yet to reach a length.
 *
 * @param cell its cell's index in the plan
 * @param chain its index in the cell
 * @param waited the time that it has held a core without computing, as on a crowded machine
 */
record Assignment(
    int cell, int chain, double burnInLength, double goal, ChainRecord record, double waited)
    implements Serializable {

  /** The same chain after a slice. */
  Assignment after(ChainRecord reached, double waitedInSlice) {
    return new Assignment(cell, chain, burnInLength, goal, reached, waited + waitedInSlice);
  }

  boolean isDone() {
    return record.restsAt(goal);
  }

  double secondsSpent() {
    return record.effort().seconds() + waited;
  }

  /** The time it should still need, or NaN until it has run. */
  double secondsLeft() {
    double done = record.effort().burnIn() + record.effort().length();
    return done > 0 ? secondsSpent() / done * Math.max(0, burnInLength + goal - done) : Double.NaN;
  }

  boolean isMeasured() {
    return !Double.isNaN(secondsLeft());
  }
}
