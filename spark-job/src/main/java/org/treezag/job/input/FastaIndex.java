package org.treezag.job.input;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Consumer;
import org.treezag.data.BadInputException;
import org.treezag.job.input.Lines.Line;

/** The {@code .fai} index of a FASTA file, with the {@code .gzi} that a bgzipped one needs too. */
final class FastaIndex {
  private FastaIndex() {}

  /** Where a region's first base lies, if there is an index and it has that base. */
  static Optional<Offset> find(
      Location fasta, Packing packing, Region region, Consumer<String> notes) {
    Optional<Long> inText =
        fasta.index(".fai", notes).flatMap(index -> inText(index, region, notes));
    return switch (packing) {
      case NONE -> inText.map(offset -> new Offset(offset, 0));
      case GZIP ->
          inText.flatMap(offset -> fasta.index(".gzi", notes).map(index -> inBlock(index, offset)));
      case XZ, ZSTD -> Optional.empty();
    };
  }

  /** A line gives a name, a length, an offset, and the bases and bytes in a line. */
  private static Optional<Long> inText(Location index, Region region, Consumer<String> notes) {
    try (Lines lines = new Lines(index, notes)) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        if (line.text().startsWith(region.contig() + "\t")) {
          if (!line.text().matches("[^\t]+(\t\\d{1,15}){2}(\t[1-9]\\d{0,9}){2}")) {
            throw lines.refusal(line, "this index is damaged; make it again, or delete it");
          }
          String[] fields = line.text().split("\t", -1);
          long before = region.start() - 1L;
          long bases = Long.parseLong(fields[3]);
          long offset =
              Long.parseLong(fields[2])
                  + before / bases * Long.parseLong(fields[4])
                  + before % bases;
          return before < Long.parseLong(fields[1]) ? Optional.of(offset) : Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  /** The index is a count, and then each block's offset on disk and in the text. */
  private static Offset inBlock(Location index, long inText) {
    try {
      ByteBuffer in = ByteSource.bytes(index).order(ByteOrder.LITTLE_ENDIAN);
      Offset found = new Offset(0, inText);
      for (long blocks = in.getLong(); blocks > 0; blocks--) {
        long stored = in.getLong();
        long text = in.getLong();
        found = text <= inText ? new Offset(stored, inText - text) : found;
      }
      return found;
    } catch (IOException | BufferUnderflowException e) {
      throw new BadInputException(
          index + ": this index is damaged; make it again, or delete it", e);
    }
  }
}
