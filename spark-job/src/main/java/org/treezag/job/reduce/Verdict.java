package org.treezag.job.reduce;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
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

  /** A verdict, with the least ESS and the greatest R-hat behind it. Those not known are NaN. */
  public record Test(Verdict verdict, double ess, double rhat) implements Serializable {}

  /** Applies the stopping rule to the checkpoints of a cell. */
  public static Test test(CellRecord record, SegmentReader reader) throws IOException {
    Collection<Summary> summaries = new CellSamples(record, reader).summarise().values();
    return new Test(
        of(record, summaries),
        known(summaries, summary -> summary.estimate().ess()).min().orElse(Double.NaN),
        known(summaries, Summary::rhat).max().orElse(Double.NaN));
  }

  private static DoubleStream known(Collection<Summary> all, ToDoubleFunction<Summary> figure) {
    return all.stream().mapToDouble(figure).filter(value -> !Double.isNaN(value));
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
