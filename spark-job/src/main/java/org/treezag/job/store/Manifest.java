package org.treezag.job.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.treezag.data.BadInputException;

/** One commit: the sweep's cells, and every chain's record. It ends with its own checksum. */
record Manifest(long sequence, Block cells, List<ChainRecord> chains) {
  static final String PREFIX = "manifest-";
  private static final int ENCODING = 1;

  static String name(long sequence) {
    return String.format(Locale.ROOT, "%s%012d", PREFIX, sequence);
  }

  /** The newest whole manifest. A crash while committing leaves a torn one above it. */
  static Optional<Manifest> latest(Storage storage) throws IOException {
    List<String> names = names(storage);
    for (int index = names.size() - 1; index >= 0; index--) {
      Optional<byte[]> bytes = storage.read(Journal.FOLDER + "/" + names.get(index));
      if (bytes.isPresent() && isWhole(bytes.get())) {
        return Optional.of(Encoding.decode(bytes.get(), in -> read(in, storage)));
      }
    }
    if (names.isEmpty() || names.equals(List.of(name(1)))) {
      return Optional.empty();
    }
    if (!names.equals(names(storage))) {
      return latest(storage); // A live run has moved on while we looked.
    }
    throw new DamagedFolderException(storage.describe(Journal.FOLDER), "has no whole manifest");
  }

  void save(Storage storage) throws IOException {
    byte[] body = Encoding.encode(this, Manifest::write);
    ByteBuffer file = ByteBuffer.allocate(body.length + Integer.BYTES);
    file.put(body).putInt(Encoding.checksum(body, body.length));
    storage.write(Journal.FOLDER + "/" + name(sequence), file.array());
  }

  /** This manifest's file, and those it refers to. */
  Set<String> files() {
    Set<String> files = new HashSet<>(List.of(name(sequence), cells.segment()));
    chains.stream().flatMap(ChainRecord::blocks).forEach(block -> files.add(block.segment()));
    return files;
  }

  private static List<String> names(Storage storage) throws IOException {
    return storage.list(Journal.FOLDER).stream().filter(name -> name.startsWith(PREFIX)).toList();
  }

  private static boolean isWhole(byte[] bytes) {
    int body = bytes.length - Integer.BYTES;
    return body > 0 && ByteBuffer.wrap(bytes).getInt(body) == Encoding.checksum(bytes, body);
  }

  private void write(DataOutput out) throws IOException {
    out.writeInt(ENCODING);
    out.writeLong(sequence);
    cells.write(out);
    Encoding.writeList(chains, ChainRecord::write, out);
  }

  private static Manifest read(DataInput in, Storage storage) throws IOException {
    int encoding = in.readInt();
    if (encoding != ENCODING) {
      throw new BadInputException(
          storage + ": its checkpoints (encoding " + encoding + ") need a newer treezag");
    }
    return new Manifest(in.readLong(), Block.read(in), Encoding.readList(ChainRecord::read, in));
  }
}
