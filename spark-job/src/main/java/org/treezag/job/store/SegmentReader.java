package org.treezag.job.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** Reads and verifies blocks, keeping the last segment file open since neighbours share one. */
public final class SegmentReader implements Closeable {
  private final Storage storage;
  private String openName = "";
  private @Nullable FSDataInputStream open;

  public SegmentReader(Storage storage) {
    this.storage = storage;
  }

  public ChainSnapshot snapshot(Block block) throws IOException {
    return Encoding.decode(read(block), ChainSnapshot::read);
  }

  byte[] read(Block block) throws IOException {
    String name = Journal.FOLDER + "/" + block.segment();
    byte[] bytes = new byte[block.length()];
    try {
      if (open == null || !name.equals(openName)) {
        close();
        open = storage.open(name);
        openName = name;
      }
      open.readFully(block.offset(), bytes);
    } catch (FileNotFoundException | EOFException e) {
      throw new DamagedFolderException(storage.describe(name), "is missing or cut short");
    }
    if (Encoding.checksum(bytes, bytes.length) != block.checksum()) {
      throw new DamagedFolderException(storage.describe(name), "does not match its checksum");
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
