package org.treezag.job.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.OptionalLong;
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
    return ChainSnapshot.decode(read(block));
  }

  /** Throws {@link DamagedFolderException} unless all of a chain's blocks are whole. */
  public void verify(ChainRecord chain) throws IOException {
    for (Block block : chain.blocks().toList()) {
      read(block);
    }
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
      OptionalLong size = storage.size(name);
      // Hadoop reports a file that may not be read in the same way as a missing one.
      if (size.isPresent() && e instanceof FileNotFoundException) {
        throw e;
      }
      throw damaged(name, size.isPresent() ? "is cut short" : "is missing");
    }
    if (Block.checksum(bytes, bytes.length) != block.checksum()) {
      throw damaged(name, "does not match its checksum");
    }
    return bytes;
  }

  private DamagedFolderException damaged(String name, String fault) {
    return new DamagedFolderException(
        storage.describe(name) + " " + fault,
        "Repeat the run that made the folder, which makes what was in that file again.");
  }

  @Override
  public void close() throws IOException {
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
