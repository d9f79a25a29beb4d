package org.treezag.job.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Works out the parts of tables that have no index, as those of format 1. A task gave its part the
 * same name in every table, and tasks were numbered from 0, which shows up strays and gaps.
 */
final class UnindexedParts {
  private static final Set<Table> IN_EVERY_FORMAT = EnumSet.range(Table.DATASETS, Table.SUMMARY);

  private UnindexedParts() {}

  /** What the tables should consist of, present or not; nothing if they have no file at all. */
  static List<Part> of(Storage storage) throws IOException {
    Set<Table> filled = EnumSet.noneOf(Table.class);
    Map<String, Integer> tablesWithName = new HashMap<>();
    for (Table table : Table.values()) {
      for (String name : TableFiles.names(storage, table)) {
        filled.add(table);
        tablesWithName.merge(name, 1, Integer::sum);
      }
    }
    if (filled.isEmpty()) {
      return List.of();
    }
    TreeMap<Integer, String> names = new TreeMap<>();
    tablesWithName.forEach(
        (name, tables) -> {
          int task = TableFiles.task(name);
          if (2 * tables > filled.size()) {
            names.merge(task, name, (one, other) -> TableFiles.anyName(task));
          }
        });
    List<Part> parts = new ArrayList<>();
    for (Table table : Table.values()) {
      if (IN_EVERY_FORMAT.contains(table) || filled.contains(table)) {
        for (int task = 0; task <= (names.isEmpty() ? 0 : names.lastKey()); task++) {
          String name = names.getOrDefault(task, TableFiles.anyName(task));
          long size = storage.size(table.key() + "/" + name).orElse(0);
          parts.add(new Part(table.key(), name, size, Part.UNRECORDED));
        }
      }
    }
    return parts;
  }
}
