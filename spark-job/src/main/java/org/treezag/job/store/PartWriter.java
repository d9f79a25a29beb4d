package org.treezag.job.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes one task's part of every table, side by side, and leaves nothing unless it finishes. */
public final class PartWriter implements Closeable {
  private final Storage storage;
  private final long edition;
  private final String name;
  private final Map<Table, TableWriter> writers = new EnumMap<>(Table.class);
  private boolean finished;

  public PartWriter(Storage storage, long edition, int task) {
    this.storage = storage;
    this.edition = edition;
    this.name = TableFiles.newName(task);
  }

  /** Takes a table's rows, whose values are in the order of its columns. */
  public Consumer<Object[]> rowsOf(Table table) throws IOException {
    TableWriter writer = writers.get(table);
    if (writer == null) {
      writer = new TableWriter(storage, table, name);
      writers.put(table, writer);
    }
    return writer::write;
  }

  public List<Part> finish() throws IOException {
    List<Part> parts = new ArrayList<>();
    for (TableWriter writer : writers.values()) {
      parts.add(writer.finish());
    }
    // The driver clears strays after it writes the index. An attempt that is later than that must
    // clear its own, or readers that list the folder would count its rows.
    if (TableIndex.nextEdition(storage) > edition) {
      throw new IOException("the tables of " + storage + " were finished without this attempt");
    }
    finished = true;
    return parts;
  }

  @Override
  public void close() throws IOException {
    if (!finished) {
      for (Map.Entry<Table, TableWriter> open : writers.entrySet()) {
        open.getValue().abandon();
        storage.delete(open.getKey().key() + "/" + name);
      }
    }
  }
}
