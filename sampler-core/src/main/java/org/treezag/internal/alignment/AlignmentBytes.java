package org.treezag.internal.alignment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.sparse.SparseSequences;

/**
 * An alignment as bytes. Equal alignments give equal bytes, and ids and seeds are hashed from them,
 * so the encodings must never change.
 */
public final class AlignmentBytes {
  private static final long MOST_STATES_SPELT_OUT = 250_000_000;

  /** Stands for the number of haplotypes when they follow as differences. */
  private static final int PACKED = -1;

  private AlignmentBytes() {}

  /**
   * The bytes to hash: undated haplotypes spelt out, unless they are huge, and otherwise packed.
   */
  public static byte[] encode(Alignment data) {
    if (data.times().isPresent()
        || (long) data.haplotypes() * data.listedSites() > MOST_STATES_SPELT_OUT) {
      return pack(data);
    }
    return write(
        data,
        data.haplotypes(),
        data.sequences().stream().map(row -> row.getBytes(UTF_8)).toList());
  }

  /** The bytes to send or store: a few for each difference from the consensus. */
  public static byte[] pack(Alignment data) {
    return write(data, PACKED, List.of(SparseSequences.of(data.sequences()).pack()));
  }

  private static byte[] write(Alignment data, int haplotypes, List<byte[]> sequences) {
    List<byte[]> pieces = new ArrayList<>(List.of(data.alphabet().symbols().getBytes(UTF_8)));
    data.names().forEach(name -> pieces.add(name.getBytes(UTF_8)));
    pieces.addAll(sequences);
    int states = data.alphabet().size();
    long size = Integer.BYTES * (2L + pieces.size() + data.n() + states);
    size += pieces.stream().mapToLong(piece -> piece.length).sum();
    size += data.times().isPresent() ? 1 + 2L * Double.BYTES * data.n() : 0;
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size));
    out.putInt(data.n()).putInt(haplotypes);
    pieces.forEach(piece -> out.putInt(piece.length).put(piece));
    IntStream.range(0, data.n()).map(data::haplotypeOf).forEach(out::putInt);
    IntStream.range(0, states).map(data::unlistedSites).forEach(out::putInt);
    data.times().ifPresent(times -> putTimes(times, out));
    return out.array();
  }

  private static void putTimes(SamplingTimes times, ByteBuffer out) {
    out.put((byte) (times.isCalendar() ? 1 : 0));
    IntStream.range(0, times.n()).mapToDouble(times::low).forEach(out::putDouble);
    IntStream.range(0, times.n()).mapToDouble(times::high).forEach(out::putDouble);
  }

  /** Reads either form. */
  public static Alignment decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int n = in.getInt();
    int haplotypeCount = in.getInt();
    Alphabet alphabet = Alphabet.of(texts(in, 1).get(0));
    List<String> names = texts(in, n);
    SparseSequences haplotypes =
        haplotypeCount == PACKED
            ? SparseSequences.unpack(ByteBuffer.wrap(piece(in)))
            : SparseSequences.of(texts(in, haplotypeCount));
    int[] haplotypeOf = new int[n];
    int[] unlisted = new int[alphabet.size()];
    in.asIntBuffer().get(haplotypeOf).get(unlisted);
    in.position(in.position() + Integer.BYTES * (n + unlisted.length));
    Alignment data =
        Alignment.of(alphabet, names, haplotypes.select(haplotypeOf)).withUnlistedSites(unlisted);
    return in.hasRemaining() ? data.withTimes(times(in, n)) : data;
  }

  private static SamplingTimes times(ByteBuffer in, int n) {
    boolean calendar = in.get() == 1;
    double[] low = new double[n];
    double[] high = new double[n];
    in.asDoubleBuffer().get(low).get(high);
    return calendar ? SamplingTimes.dates(low, high) : SamplingTimes.ages(low, high);
  }

  private static List<String> texts(ByteBuffer in, int count) {
    List<String> texts = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      texts.add(new String(piece(in), UTF_8));
    }
    return texts;
  }

  private static byte[] piece(ByteBuffer in) {
    byte[] piece = new byte[in.getInt()];
    in.get(piece);
    return piece;
  }
}
