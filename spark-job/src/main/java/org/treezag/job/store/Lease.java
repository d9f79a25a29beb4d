package org.treezag.job.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * A lock that asks nothing of the file system. Each contender announces itself in a file of its own
 * and keeps changing it. Another's file that changes means a live run, and one that stays still a
 * dead run, so no two clocks are ever compared. A run that died on this machine is not waited for.
 */
final class Lease implements Closeable {
  static final Duration HEARTBEAT = Duration.ofSeconds(3);
  private static final int BEATS_TO_WAIT = 7;
  private static final String PREFIX = ".lease-";

  private final Storage storage;
  private final String name =
      PREFIX + ProcessName.of(ProcessHandle.current().pid()) + UUID.randomUUID();
  private final ScheduledExecutorService heart =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "treezag-lease");
            thread.setDaemon(true);
            return thread;
          });
  private long beats;
  private boolean released;

  private Lease(Storage storage) {
    this.storage = storage;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A beat handles its own failures.
  static Lease acquire(Storage storage, Duration heartbeat) throws IOException {
    Lease lease = new Lease(storage);
    storage.writeText(lease.name, "0");
    long millis = heartbeat.toMillis();
    lease.heart.scheduleWithFixedDelay(lease::beat, millis, millis, TimeUnit.MILLISECONDS);
    try {
      lease.outliveRivals(millis);
      return lease;
    } catch (IOException | RuntimeException e) {
      lease.close();
      throw e;
    }
  }

  /** Whoever takes over deletes the old lease, which tells a holder that was only paused. */
  synchronized void verify() throws IOException {
    if (!storage.exists(name)) {
      throw new IOException(storage + " was taken over by another run while this one was silent");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    released = true;
    heart.shutdown();
    storage.delete(name);
  }

  private void outliveRivals(long heartbeatMillis) throws IOException {
    Map<String, String> rivals = rivals();
    for (int waited = 0; !rivals.isEmpty() && waited < BEATS_TO_WAIT; waited++) {
      try {
        Thread.sleep(heartbeatMillis);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting for " + storage);
      }
      Map<String, String> now = rivals();
      if (!rivals.entrySet().containsAll(now.entrySet())) {
        throw FolderLock.inUse(storage);
      }
      rivals = now;
    }
    for (String dead : rivals.keySet()) {
      storage.delete(dead);
    }
  }

  private Map<String, String> rivals() throws IOException {
    Map<String, String> rivals = new HashMap<>();
    for (String file : storage.list("")) {
      if (file.startsWith(PREFIX) && !file.equals(name)) {
        if (ProcessName.hasEnded(file)) {
          storage.delete(file);
        }
        storage.readText(file).ifPresent(beat -> rivals.put(file, beat));
      }
    }
    return rivals;
  }

  private synchronized void beat() {
    try {
      if (!released && storage.exists(name)) {
        storage.writeText(name, Long.toString(++beats));
      }
    } catch (IOException | OutOfMemoryError e) {
      // The next beat tries again, and a lasting fault stops the run at its next commit.
    }
  }
}
