package org.treezag.job.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;

/** A run of bytes in a segment file, with their CRC-32. */
public record Block(String segment, long offset, int length, int checksum) implements Serializable {
  void write(DataOutput out) throws IOException {
    Encoding.writeText(segment, out);
    out.writeLong(offset);
    out.writeInt(length);
    out.writeInt(checksum);
  }

  static Block read(DataInput in) throws IOException {
    return new Block(Encoding.readText(in).intern(), in.readLong(), in.readInt(), in.readInt());
  }
}
