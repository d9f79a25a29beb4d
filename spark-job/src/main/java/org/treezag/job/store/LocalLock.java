package org.treezag.job.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** A lock on a local file, which the operating system frees the moment its holder dies. */
final class LocalLock implements FolderLock {
  private static final String FILE = ".lock";

  private final FileChannel channel;

  private LocalLock(FileChannel channel) {
    this.channel = channel;
  }

  /** Empty if the folder is not local, or its file system has no locks. */
  static Optional<FolderLock> acquire(Storage storage) throws IOException {
    Optional<java.nio.file.Path> file = storage.localPath(FILE);
    if (file.isEmpty()) {
      return Optional.empty();
    }
    FileChannel channel;
    try {
      channel = FileChannel.open(file.get(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new WriteFailedException(storage.toString(), e);
    }
    try {
      if (channel.tryLock() != null) {
        return Optional.of(new LocalLock(channel));
      }
    } catch (OverlappingFileLockException heldInThisProcess) {
      channel.close();
      throw FolderLock.inUse(storage);
    } catch (IOException unsupported) {
      channel.close();
      return Optional.empty();
    }
    channel.close();
    throw FolderLock.inUse(storage);
  }

  @Override
  public void verify() {
    // The lock cannot be lost while this process lives.
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
