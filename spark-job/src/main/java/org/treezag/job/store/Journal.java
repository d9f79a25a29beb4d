package org.treezag.job.store;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Commits a run's progress. Work exists once a whole manifest names it, and a manifest is written
 * only after everything it names, so a crash at any byte leaves the previous commit in force.
 */
public final class Journal {
  static final String FOLDER = "checkpoints";

  /** How long a replaced segment stays, for a query that began before it was replaced. */
  private static final long GRACE_NANOS = TimeUnit.MINUTES.toNanos(3);

  private record Retired(String segment, long since) {}

  private final Storage storage;
  private final FolderLock lock;
  private final Ledger ledger;
  private final Queue<Retired> retired = new ArrayDeque<>();
  private Manifest committed;

  /** Commits a sweep's cells, with whatever the folder already holds of their chains. */
  Journal(Storage storage, FolderLock lock, List<CellInfo> cells) throws IOException {
    this.storage = storage;
    this.lock = lock;
    Optional<Manifest> last = Manifest.latest(storage);
    ledger = new Ledger(cells, last.map(Manifest::chains).orElse(List.of()));
    Block cellBlock;
    try (SegmentWriter segment = new SegmentWriter(storage)) {
      cellBlock = segment.write(encode(cells));
    }
    committed = new Manifest(last.map(Manifest::sequence).orElse(0L) + 1, cellBlock, ledger.all());
    committed.save(storage);
    deleteUnreferenced();
  }

  /** The last commit, for a reader that holds no lock. */
  static Ledger read(Storage storage) throws IOException {
    Optional<Manifest> last = Manifest.latest(storage);
    if (last.isEmpty()) {
      return new Ledger(List.of(), List.of());
    }
    try (SegmentReader reader = new SegmentReader(storage)) {
      byte[] cells = reader.read(last.get().cells());
      return new Ledger(
          Encoding.decode(cells, in -> Encoding.readList(CellInfo::read, in)), last.get().chains());
    }
  }

  static byte[] encode(List<CellInfo> cells) throws IOException {
    return Encoding.encode(cells, (all, out) -> Encoding.writeList(all, CellInfo::write, out));
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Makes the ledger as it stands the folder's state. */
  public void commit() throws IOException {
    lock.verify();
    Manifest previous = committed;
    Manifest next = new Manifest(previous.sequence() + 1, previous.cells(), ledger.all());
    next.save(storage);
    committed = next;

    Set<String> replaced = previous.files();
    replaced.removeAll(next.files());
    replaced.remove(Manifest.name(previous.sequence()));
    delete(Manifest.name(previous.sequence()));
    long now = System.nanoTime();
    replaced.forEach(segment -> retired.add(new Retired(segment, now)));
    while (!retired.isEmpty() && now - retired.element().since() > GRACE_NANOS) {
      delete(retired.remove().segment());
    }
  }

  /** Clears what crashes, retries and later commits left behind. No task may be running. */
  public void deleteUnreferenced() throws IOException {
    lock.verify();
    Set<String> needed = committed.files();
    for (String name : storage.list(FOLDER)) {
      boolean ours = name.startsWith(SegmentWriter.PREFIX) || name.startsWith(Manifest.PREFIX);
      if (ours && !needed.contains(name)) {
        delete(name);
      }
    }
    retired.clear();
  }

  private void delete(String name) throws IOException {
    storage.delete(FOLDER + "/" + name);
  }
}
