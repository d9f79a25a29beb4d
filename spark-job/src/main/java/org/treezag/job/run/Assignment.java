package org.treezag.job.run;

import java.io.Serializable;
import org.treezag.job.store.ChainRecord;

/**
 * A chain that has yet to reach a length.
 *
 * @param cell its cell's index in the plan
 * @param chain its index in the cell
 * @param secondsLeft the CPU time it should still need, or NaN until it has run
 */
record Assignment(int cell, int chain, double goal, ChainRecord record, double secondsLeft)
    implements Serializable {

  static Assignment of(int cell, int chain, double goal, ChainRecord record, double burnInLength) {
    ChainRecord.Effort effort = record.effort();
    double done = effort.burnIn() + effort.length();
    double left = Math.max(0, burnInLength + goal - done);
    return new Assignment(
        cell, chain, goal, record, done > 0 ? effort.seconds() / done * left : Double.NaN);
  }

  boolean isMeasured() {
    return !Double.isNaN(secondsLeft);
  }
}
