package org.treezag.job.sweep;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/**
 * Everything that a sweep asks for, checked and expanded.
 *
 * @param resolvedSweep a sweep file that gives this plan from any directory, with no overrides
 * @param notes what was assumed or left out on the way, for the user to read
 */
public record Plan(
    String resolvedSweep,
    Duration checkpointInterval,
    List<DatasetSpec> datasets,
    List<Cell> cells,
    List<String> notes)
    implements Serializable {

  /** What is doubtful about the data, each after its file. */
  public List<String> warnings() {
    Notes all = new Notes();
    for (DatasetSpec dataset : datasets) {
      dataset.warnings().forEach(one -> all.accept(dataset.source() + ": " + one.message()));
    }
    return all.list();
  }

  /** The number of chains in all cells. */
  public long chainCount() {
    return cells.stream().mapToLong(Cell::chains).sum();
  }
}
