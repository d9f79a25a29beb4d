package org.treezag.job.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The latest record of every chain that a folder holds, arranged for one sweep. */
public final class Ledger {
  private final List<CellInfo> cells;
  private final Map<String, ChainRecord> current = new LinkedHashMap<>();
  private final List<ChainRecord> setAside = new ArrayList<>();

  /**
   * Gives each chain of the sweep its longest stored run that is not too long. The other records
   * stay out of the tables but are kept, for the day that their sweep is run again.
   */
  Ledger(List<CellInfo> cells, List<ChainRecord> stored) {
    this.cells = List.copyOf(cells);
    Map<String, Double> caps = new HashMap<>();
    cells.forEach(cell -> cell.chains().forEach(chain -> caps.put(chain.id(), cell.maxLength())));
    List<ChainRecord> longestFirst = new ArrayList<>(stored);
    longestFirst.sort(Comparator.comparingDouble(ChainRecord::goal).reversed());
    for (ChainRecord record : longestFirst) {
      boolean fits = record.goal() <= caps.getOrDefault(record.id(), Double.NEGATIVE_INFINITY);
      if (!fits || current.putIfAbsent(record.id(), record) != null) {
        setAside.add(record);
      }
    }
  }

  public List<CellInfo> cells() {
    return cells;
  }

  public ChainRecord chain(String id) {
    ChainRecord record = current.get(id);
    return record != null ? record : ChainRecord.unstarted(id);
  }

  public CellRecord cell(CellInfo cell) {
    return new CellRecord(cell, cell.chains().stream().map(member -> chain(member.id())).toList());
  }

  public void update(ChainRecord record) {
    current.put(record.id(), record);
  }

  /** Drops a chain's record, so that it starts again. */
  public void forget(String id) {
    current.remove(id);
  }

  /** The stored chains that belong to this sweep. */
  public List<ChainRecord> started() {
    return List.copyOf(current.values());
  }

  public int setAsideCount() {
    return setAside.size();
  }

  /** A copy of every record, of this sweep or not. */
  public List<ChainRecord> all() {
    return Stream.concat(current.values().stream(), setAside.stream()).toList();
  }
}
