package org.treezag.job.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** A lock on a local file, which the operating system frees the moment its holder dies. */
final class LocalLock {
  private static final String FILE = ".lock";

  private LocalLock() {}

  /** Holds nothing if the folder is not local, or its file system has no locks. */
  static Closeable acquire(Storage storage) throws IOException {
    Optional<java.nio.file.Path> file = storage.localPath(FILE);
    if (file.isEmpty()) {
      return () -> {};
    }
    FileChannel channel;
    try {
      channel = FileChannel.open(file.get(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new WriteFailedException(storage.toString(), e);
    }
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException heldInThisProcess) {
      channel.close();
      throw FolderLock.inUse(storage);
    } catch (IOException unsupported) {
      return channel;
    }
    channel.close();
    throw FolderLock.inUse(storage);
  }
}
