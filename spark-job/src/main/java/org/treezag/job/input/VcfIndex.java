package org.treezag.job.input;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.treezag.data.BadInputException;

/** A tabix ({@code .tbi}) or CSI index of a bgzipped VCF. htsjdk reads CSI only for BAM. */
final class VcfIndex {
  private static final int TBI = 0x01494254;
  private static final int CSI = 0x01495343;
  private static final int TBI_SHIFT = 14;
  private static final int TBI_DEPTH = 5;
  private static final int COLUMN_SETTINGS = 6;

  /** Virtual offsets: a block's place in the file, and then 16 bits for a place in the block. */
  private record Chunk(long begin, long end) {}

  private final ByteBuffer in;
  private final boolean csi;
  private final int shift;
  private final int depth;
  private final List<String> contigs;

  private VcfIndex(ByteBuffer in) throws IOException {
    this.in = in;
    int magic = in.getInt();
    if (magic != TBI && magic != CSI) {
      throw new IOException("neither tabix nor CSI");
    }
    csi = magic == CSI;
    shift = csi ? in.getInt() : TBI_SHIFT;
    depth = csi ? in.getInt() : TBI_DEPTH;
    in.position(in.position() + Integer.BYTES * (1 + COLUMN_SETTINGS));
    int length = in.getInt();
    contigs =
        List.of(StandardCharsets.UTF_8.decode(in.slice().limit(length)).toString().split("\0"));
    in.position(in.position() + length + (csi ? Integer.BYTES : 0));
  }

  /**
   * What an index says about a region.
   *
   * @param start a record at or before the region's first, unless it has none
   */
  record Lookup(boolean contigKnown, Optional<Offset> start) {}

  static Lookup find(Location index, Region region) {
    try {
      VcfIndex read = new VcfIndex(ByteSource.bytes(index).order(ByteOrder.LITTLE_ENDIAN));
      int contig = read.contigs.indexOf(region.contig());
      Optional<Offset> start = Optional.empty();
      // The contigs' sections vary in length, so each is read to reach the next.
      for (int section = 0; section <= contig; section++) {
        start = read.readSection(region);
      }
      return new Lookup(contig >= 0, start);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | BufferUnderflowException | IllegalArgumentException e) {
      throw new BadInputException(
          index + ": this index is damaged; make it again, or delete it", e);
    }
  }

  private Optional<Offset> readSection(Region region) {
    long first = region.start() - 1L;
    long floor = 0;
    List<Chunk> chunks = new ArrayList<>();
    for (int bins = in.getInt(); bins > 0; bins--) {
      long bin = Integer.toUnsignedLong(in.getInt());
      long firstRecord = csi ? in.getLong() : 0;
      int level = 0;
      for (; level <= depth && bin >= 1L << (3 * level); level++) {
        bin -= 1L << (3 * level);
      }
      // A bin past the last level holds statistics.
      boolean real = level <= depth;
      int width = shift + 3 * (depth - level);
      if (real && bin << width <= first) {
        floor = Math.max(floor, firstRecord);
      }
      for (int count = in.getInt(); count > 0; count--) {
        Chunk chunk = new Chunk(in.getLong(), in.getLong());
        if (real && bin << width < region.end() && (bin + 1) << width > first) {
          chunks.add(chunk);
        }
      }
    }
    int windows = csi ? 0 : in.getInt();
    for (int window = 0; window < windows; window++) {
      long firstRecord = in.getLong();
      floor = window <= first >> shift ? Math.max(floor, firstRecord) : floor;
    }
    long bound = floor;
    return chunks.stream()
        .filter(chunk -> chunk.end() > bound)
        .map(chunk -> Math.max(bound, chunk.begin()))
        .min(Long::compare)
        .map(offset -> new Offset(offset >>> 16, offset & 0xFFFF));
  }
}
