package org.treezag.job.run;

import java.io.Serializable;
import java.util.List;
import org.treezag.job.store.ChainRecord;

/** One task's work: chains to advance in turn, for as long as its time lasts. */
record Slice(List<Assignment> chains, double seconds) implements Serializable {
  /** One of the chains, as it stands once the task has returned these records. */
  Assignment after(int index, List<ChainRecord> records) {
    Assignment before = chains.get(index);
    ChainRecord record = records.get(index);
    // Records count CPU time, but a chain that had the whole slice is known to have taken that.
    boolean filledIt = records.size() == 1 && !record.restsAt(before.goal());
    double computed = record.effort().seconds() - before.record().effort().seconds();
    return before.after(record, filledIt ? Math.max(0, seconds - computed) : 0);
  }
}
