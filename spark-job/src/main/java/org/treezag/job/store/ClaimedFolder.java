package org.treezag.job.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import org.treezag.data.BadInputException;

/** A result folder that this process alone writes, for one sweep. */
public final class ClaimedFolder implements Closeable {
  private final ResultFolder folder;
  private final Storage storage;
  private final FolderLock lock;
  private final List<CellInfo> cells;
  private final String fingerprint;
  private Optional<String> earlierSweep = Optional.empty();

  /** Locks the folder, refusing one that a live run holds. */
  public ClaimedFolder(ResultFolder folder, List<CellInfo> cells) throws IOException {
    this.folder = folder;
    this.storage = folder.storage();
    this.cells = List.copyOf(cells);
    this.fingerprint = CellInfo.fingerprint(cells);
    this.lock = FolderLock.acquire(storage);
  }

  public Storage storage() {
    return storage;
  }

  /** The tables, if they were written for exactly this sweep and nothing is left to run. */
  public Optional<TableIndex> finishedTables() throws IOException {
    Optional<TableIndex> tables =
        folder.finishedTables().filter(index -> index.settled() && isOurs(index));
    // An index that was lost is made again, with the tables, where the checkpoints allow it.
    return tables.isPresent() && folder.hasLostItsIndex(tables.get()) && folder.hasCheckpoints()
        ? Optional.empty()
        : tables;
  }

  /** Marks the folder unfinished, and makes this sweep the one that its checkpoints describe. */
  public Journal begin(String resolvedSweep) throws IOException {
    Optional<TableIndex> tables = folder.finishedTables();
    if (Manifest.latest(storage).isEmpty() && tables.isPresent() && !isOurs(tables.get())) {
      throw new BadInputException(
          storage
              + " holds finished tables but no checkpoints, so this run would replace them."
              + " Choose another folder.");
    }
    ResultFolder.mark(storage);
    if (tables.isPresent() && tables.get().edition() == 0) {
      // Once new parts lie beside them, only an index can tell which the old ones are.
      TableIndex found = tables.get();
      new TableIndex(TableIndex.nextEdition(storage), "", found.sweep(), true, found.parts())
          .save(storage);
    }
    earlierSweep = SweepHistory.replace(storage, ResultFolder.SWEEP, resolvedSweep);
    storage.delete(ResultFolder.FINISHED);
    return new Journal(storage, lock, cells);
  }

  /** Where {@link #begin} put the sweep that was last run here, if that was another. */
  public Optional<String> earlierSweep() {
    return earlierSweep;
  }

  /**
   * Replaces the tables, which stay as they are until all of their replacements are whole.
   *
   * @param writer writes the parts of the edition that it is given
   */
  public TableIndex publish(Journal journal, LongFunction<List<Part>> writer) throws IOException {
    lock.verify();
    for (Table table : Table.values()) {
      storage.createFolder(table.key()); // With our umask, and not with an executor's.
    }
    long edition = TableIndex.nextEdition(storage);
    List<String> before = partFiles();
    List<Part> parts;
    try {
      parts = writer.apply(edition);
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      try {
        lock.verify();
        deletePartsBut(before);
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
    lock.verify();
    boolean settled = journal.ledger().started().stream().noneMatch(ChainRecord::lackedMemory);
    TableIndex index = new TableIndex(edition, journal.run(), fingerprint, settled, parts);
    storage.delete(ResultFolder.REPORT);
    index.save(storage);
    tidy(index);
    return index;
  }

  /** Deletes the parts that are not the tables', and tells other readers that they may start. */
  public void tidy(TableIndex index) throws IOException {
    deletePartsBut(index.parts().stream().map(Part::path).toList());
    if (!storage.readText(ResultFolder.FINISHED).equals(Optional.of(fingerprint))) {
      storage.writeText(ResultFolder.FINISHED, fingerprint);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private boolean isOurs(TableIndex index) {
    return index.sweep().equals(fingerprint);
  }

  private List<String> partFiles() throws IOException {
    List<String> files = new ArrayList<>();
    for (Table table : Table.values()) {
      TableFiles.names(storage, table).forEach(name -> files.add(table.key() + "/" + name));
    }
    return files;
  }

  private void deletePartsBut(List<String> kept) throws IOException {
    List<String> others = partFiles();
    others.removeAll(Set.copyOf(kept));
    storage.deleteAll(others);
  }
}
