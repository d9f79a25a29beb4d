package org.treezag.job.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.Journal;

/** Commits on a thread of its own, so that no core waits for a manifest or a deletion. */
final class Committer implements AutoCloseable {
  private final Journal journal;
  private final double interval;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();

  /** The commit under way or last made, which gives the time for the next. */
  private CompletableFuture<Double> latest = CompletableFuture.completedFuture(now());

  private boolean behind;

  Committer(Journal journal, double checkpointInterval) {
    this.journal = journal;
    this.interval = checkpointInterval;
  }

  /** Starts a commit if the ledger has changed and one is due. Throws if the last one failed. */
  void poll(boolean changed) throws IOException {
    behind |= changed;
    if (latest.isDone() && now() >= await() && behind) {
      List<ChainRecord> chains = journal.ledger().all();
      latest = CompletableFuture.supplyAsync(() -> commit(chains), thread);
      behind = false;
    }
  }

  /** Returns once the ledger as it stands is committed. */
  void finish() throws IOException {
    await();
    if (behind) {
      journal.commit();
    }
  }

  /** Lets a commit under way end, since the folder's lock is given up next. */
  @Override
  public void close() {
    latest.exceptionally(failure -> 0.0).join();
    thread.shutdown();
  }

  /** Spaces commits out, so that a large manifest takes little of the driver's time. */
  private double commit(List<ChainRecord> chains) {
    double before = now();
    try {
      journal.commit(chains);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return now() + Math.min(interval / 4, Math.max(1, 20 * (now() - before)));
  }

  private double await() throws IOException {
    try {
      return latest.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw failure.getCause();
      }
      throw e;
    }
  }

  private static double now() {
    return System.nanoTime() / 1e9;
  }
}
