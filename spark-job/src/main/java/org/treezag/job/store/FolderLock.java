package org.treezag.job.store;

import java.io.Closeable;
import java.io.IOException;
import org.treezag.data.BadInputException;

/**
 * The right to write a result folder. The operating system's lock settles a race at once, but on
 * some shared file systems it holds on one node only, so a lease is always taken as well.
 */
record FolderLock(Closeable local, Lease lease) implements Closeable {
  static FolderLock acquire(Storage storage) throws IOException {
    Closeable local = LocalLock.acquire(storage);
    try {
      return new FolderLock(local, Lease.acquire(storage, Lease.HEARTBEAT));
    } catch (IOException | RuntimeException e) {
      local.close();
      throw e;
    }
  }

  static BadInputException inUse(Storage storage) {
    return new BadInputException(
        storage
            + " is in use by another run. Wait for that run, stop it, or choose another folder.");
  }

  /** Throws if another run has taken the folder over. */
  void verify() throws IOException {
    lease.verify();
  }

  @Override
  public void close() throws IOException {
    try (local) {
      lease.close();
    }
  }
}
