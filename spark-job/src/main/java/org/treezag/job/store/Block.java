package org.treezag.job.store;

import java.io.Serializable;
import java.util.zip.CRC32;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/** A run of bytes in a segment file, with their CRC-32. */
public record Block(String segment, long offset, int length, int checksum) implements Serializable {
  static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  void write(StateWriter out) {
    out.putText(segment);
    out.putLong(offset);
    out.putInts(length);
    out.putInts(checksum);
  }

  static Block read(StateReader in) {
    return new Block(in.getText().intern(), in.getLong(), in.getInt(), in.getInt());
  }
}
