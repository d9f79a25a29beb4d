package org.treezag.job.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.treezag.data.BadInputException;

/** The right to write a result folder, which ends with the process that holds it. */
interface FolderLock extends Closeable {
  /** Throws if another run has taken the folder over. */
  void verify() throws IOException;

  /** Takes the operating system's lock where there is one, and otherwise a lease. */
  static FolderLock acquire(Storage storage) throws IOException {
    Optional<FolderLock> local = LocalLock.acquire(storage);
    return local.isPresent() ? local.get() : Lease.acquire(storage, Lease.HEARTBEAT);
  }

  static BadInputException inUse(Storage storage) {
    return new BadInputException(
        storage
            + " is in use by another run. Wait for that run, stop it, or choose another folder.");
  }
}
