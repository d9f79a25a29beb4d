package org.treezag.job.store;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Commits a run's progress. Work exists once a whole manifest names it, and a manifest is written
 * only after everything it names, so a crash at any byte leaves the previous commit in force. That
 * commit is kept, with all that it names, in case the newest is damaged later.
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
  private Manifest spare;

  /** Commits a sweep's cells, with whatever the folder already holds of their chains. */
  Journal(Storage storage, FolderLock lock, List<CellInfo> cells) throws IOException {
    this.storage = storage;
    this.lock = lock;
    Optional<Manifest> last = Manifest.latest(storage);
    ledger = new Ledger(cells, last.map(Manifest::chains).orElse(List.of()));
    Block cellBlock;
    try (SegmentWriter segment = new SegmentWriter(storage)) {
      cellBlock = segment.write(CellInfo.encode(cells));
    }
    committed = new Manifest(last.map(Manifest::sequence).orElse(0L) + 1, cellBlock, ledger.all());
    committed.save(storage);
    spare = last.orElse(committed);
    deleteUnreferenced();
  }

  /** The last commit, for a reader that holds no lock. */
  static Ledger read(Storage storage) throws IOException {
    Optional<Manifest> last = Manifest.latest(storage);
    if (last.isEmpty()) {
      return new Ledger(List.of(), List.of());
    }
    try (SegmentReader reader = new SegmentReader(storage)) {
      return new Ledger(CellInfo.decode(reader.read(last.get().cells())), last.get().chains());
    }
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Makes the ledger as it stands the folder's state. */
  public void commit() throws IOException {
    commit(ledger.all());
  }

  /** Commits what {@link Ledger#all} once returned, from any thread. */
  public synchronized void commit(List<ChainRecord> chains) throws IOException {
    lock.verify();
    Manifest next = new Manifest(committed.sequence() + 1, committed.cells(), chains);
    next.save(storage);
    Manifest dropped = spare;
    spare = committed;
    committed = next;

    Set<String> replaced = dropped.segments();
    replaced.removeAll(spare.segments());
    replaced.removeAll(next.segments());
    long now = System.nanoTime();
    replaced.forEach(segment -> retired.add(new Retired(segment, now)));
    List<String> expired = new ArrayList<>();
    if (dropped.sequence() < spare.sequence()) {
      expired.add(Manifest.name(dropped.sequence()));
    }
    while (!retired.isEmpty() && now - retired.element().since() > GRACE_NANOS) {
      expired.add(retired.remove().segment());
    }
    delete(expired);
  }

  /**
   * Leaves two equal manifests, and clears what crashes, retries and later commits left behind. No
   * task may be running.
   */
  public synchronized void settle() throws IOException {
    commit(committed.chains());
    deleteUnreferenced();
  }

  synchronized String run() {
    return committed.run();
  }

  private void deleteUnreferenced() throws IOException {
    lock.verify();
    Set<String> needed = committed.segments();
    needed.addAll(spare.segments());
    needed.addAll(List.of(Manifest.name(committed.sequence()), Manifest.name(spare.sequence())));
    delete(
        storage.list(FOLDER).stream()
            .filter(
                name -> name.startsWith(SegmentWriter.PREFIX) || name.startsWith(Manifest.PREFIX))
            .filter(name -> !needed.contains(name))
            .toList());
    retired.clear();
  }

  private void delete(List<String> names) throws IOException {
    storage.deleteAll(names.stream().map(name -> FOLDER + "/" + name).toList());
  }
}
