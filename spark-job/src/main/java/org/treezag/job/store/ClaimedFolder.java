package org.treezag.job.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.codec.digest.DigestUtils;
import org.treezag.data.BadInputException;

/** A result folder that this process alone writes, for one sweep. */
public final class ClaimedFolder implements Closeable {
  private static final String SWEEP = "sweep.conf";

  private final Storage storage;
  private final FolderLock lock;
  private final List<CellInfo> cells;
  private final String fingerprint;

  /** Locks the folder, refusing one that a live run holds. */
  public ClaimedFolder(ResultFolder folder, List<CellInfo> cells) throws IOException {
    this.storage = folder.storage();
    this.cells = List.copyOf(cells);
    this.fingerprint = DigestUtils.sha256Hex(Journal.encode(cells));
    this.lock = FolderLock.acquire(storage);
  }

  public Storage storage() {
    return storage;
  }

  /** Whether the tables already hold the finished results of exactly this sweep. */
  public boolean isUpToDate() throws IOException {
    if (!storage.readText(ResultFolder.FINISHED).equals(Optional.of(fingerprint))) {
      return false;
    }
    for (Table table : Table.values()) {
      if (TableFiles.parts(storage, table).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Marks the folder unfinished, and makes this sweep the one that its checkpoints describe. */
  public Journal begin(String resolvedSweep) throws IOException {
    if (storage.exists(ResultFolder.FINISHED) && Manifest.latest(storage).isEmpty()) {
      throw new BadInputException(
          storage
              + " holds finished tables but no checkpoints, so this run would replace them."
              + " Choose another folder.");
    }
    storage.delete(ResultFolder.FINISHED);
    Journal journal = new Journal(storage, lock, cells);
    storage.writeText(SWEEP, resolvedSweep);
    return journal;
  }

  /** Removes what was made from earlier checkpoints, before the tables are written again. */
  public void clearTables() throws IOException {
    lock.verify();
    storage.delete(ResultFolder.REPORT);
    keepOnly(Set.of());
  }

  /** Makes the named parts the tables, without those that failed attempts left. */
  public void finish(Set<String> parts) throws IOException {
    lock.verify();
    keepOnly(parts);
    storage.writeText(ResultFolder.FINISHED, fingerprint);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private void keepOnly(Set<String> parts) throws IOException {
    for (Table table : Table.values()) {
      for (String part : TableFiles.parts(storage, table)) {
        if (!parts.contains(part)) {
          storage.delete(table.key() + "/" + part);
        }
      }
    }
  }
}
