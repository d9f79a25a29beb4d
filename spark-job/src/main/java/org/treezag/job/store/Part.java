package org.treezag.job.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * One Parquet file of a table.
 *
 * @param table the table's key
 * @param checksum the CRC-32 of the whole file, since Parquet's own cover only the pages' content;
 *     or {@link #UNRECORDED}, and then the size is only as it was found
 */
public record Part(String table, String name, long size, long checksum) implements Serializable {
  static final long UNRECORDED = -1;

  String path() {
    return table + "/" + name;
  }

  /** Reads the file through, and says what is wrong with it, if anything. */
  public Optional<String> fault(Storage storage) throws IOException {
    return flaw(storage).map(flaw -> storage.describe(path()) + " " + flaw);
  }

  private Optional<String> flaw(Storage storage) throws IOException {
    OptionalLong found = storage.size(path());
    if (found.isEmpty()) {
      return Optional.of(name.contains("*") ? "is missing, or is there twice" : "is missing");
    }
    if (found.getAsLong() != size) {
      return Optional.of("has " + found.getAsLong() + " bytes, and was written with " + size);
    }
    try (InputStream in = storage.open(path())) {
      if (checksum == UNRECORDED) {
        return TableFiles.isSound(storage, this)
            ? Optional.empty()
            : Optional.of("is cut short or damaged");
      }
      CRC32 crc = new CRC32();
      new CheckedInputStream(in, crc).transferTo(OutputStream.nullOutputStream());
      return crc.getValue() == checksum
          ? Optional.empty()
          : Optional.of("does not match its checksum");
    }
  }

  void write(StateWriter out) {
    out.putText(table);
    out.putText(name);
    out.putLong(size);
    out.putLong(checksum);
  }

  static Part read(StateReader in) {
    return new Part(in.getText(), in.getText(), in.getLong(), in.getLong());
  }
}
