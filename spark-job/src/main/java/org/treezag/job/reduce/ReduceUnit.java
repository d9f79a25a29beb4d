package org.treezag.job.reduce;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.CellRecord;
import org.treezag.job.store.Ledger;

/** A cell to reduce. The first cell of each data set also makes that data set's row. */
record ReduceUnit(CellRecord record, boolean firstOfDataset) implements Serializable {
  private static final long SMALLEST_PART_BYTES = 4 << 20;
  private static final long USUAL_PART_BYTES = 32 << 20;

  /** Past this many parts they grow instead, unless there are more cores to keep busy. */
  private static final int MOST_PARTS = 96;

  /** Cuts the cells, in order, into parts of about equal size; at least one. */
  static List<List<ReduceUnit>> parts(Ledger ledger, int cores) {
    Set<String> datasets = new HashSet<>();
    List<ReduceUnit> units = new ArrayList<>();
    for (CellInfo cell : ledger.cells()) {
      units.add(new ReduceUnit(ledger.cell(cell), datasets.add(cell.dataset().id())));
    }
    long total = units.stream().mapToLong(unit -> unit.record.bytes()).sum();
    long rounds = 1 + Math.min(total / USUAL_PART_BYTES, MOST_PARTS - 1) / cores;
    long count = Math.min(rounds * cores, 1 + total / SMALLEST_PART_BYTES);

    List<List<ReduceUnit>> parts = new ArrayList<>(List.of(new ArrayList<>()));
    long before = 0;
    for (ReduceUnit unit : units) {
      if (before > total / count * parts.size() && parts.size() < count) {
        parts.add(new ArrayList<>());
      }
      parts.get(parts.size() - 1).add(unit);
      before += unit.record.bytes();
    }
    return parts;
  }
}
