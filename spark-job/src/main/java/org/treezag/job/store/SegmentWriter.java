package org.treezag.job.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.UUID;

/**
 * Writes blocks to a new segment file. Every attempt of every task has a file of its own, which
 * counts only once a manifest names it, so a retried task cannot add a row twice.
 */
public final class SegmentWriter implements Closeable {
  static final String PREFIX = "segment-";

  private final String name = PREFIX + UUID.randomUUID().toString().replace("-", "");
  private final DurableOutput out;

  public SegmentWriter(Storage storage) throws IOException {
    out = storage.create(Journal.FOLDER + "/" + name);
  }

  public Block write(ChainSnapshot snapshot) throws IOException {
    return write(snapshot.encode());
  }

  Block write(byte[] bytes) throws IOException {
    long offset = out.position();
    out.write(bytes, 0, bytes.length);
    return new Block(name, offset, bytes.length, Block.checksum(bytes, bytes.length));
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
