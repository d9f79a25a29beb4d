package org.treezag.job.reduce;

import java.io.IOException;
import java.util.Collection;
import org.treezag.internal.diagnostics.Summary;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.CellRecord;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.SegmentReader;

/** Whether a cell has run far enough, and why. */
public enum Verdict {
  RUNNING(""),
  LENGTH("length"),
  CONVERGED("converged"),
  CAP("cap"),
  ALL_FAILED("");

  private final String stopReason;

  Verdict(String stopReason) {
    this.stopReason = stopReason;
  }

  /** The value in the {@code stop_reason} column, or empty for none. */
  public String stopReason() {
    return stopReason;
  }

  /** Applies the stopping rule to the checkpoints of a cell. */
  public static Verdict of(CellRecord record, SegmentReader reader) throws IOException {
    return of(record, new CellSamples(record, reader).summarise().values());
  }

  static Verdict of(CellRecord record, Collection<Summary> summaries) {
    CellInfo cell = record.cell();
    if (!record.isAtRest()) {
      return RUNNING;
    }
    if (record.chains().stream().allMatch(ChainRecord::hasFailed)) {
      return ALL_FAILED;
    }
    if (!cell.hasStoppingRule()) {
      return LENGTH;
    }
    // A chain too short to have moved is constant in everything, and has not converged.
    boolean moved = summaries.stream().anyMatch(summary -> !summary.estimate().isConstant());
    if (moved && summaries.stream().allMatch(summary -> summary.hasConverged(cell.targetEss()))) {
      return CONVERGED;
    }
    return record.goal() < cell.maxLength() ? RUNNING : CAP;
  }
}
