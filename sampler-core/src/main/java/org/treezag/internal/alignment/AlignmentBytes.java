package org.treezag.internal.alignment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.SamplingTimes;

/**
 * An alignment as compact bytes. Equal alignments give equal bytes, and ids and seeds are hashed
 * from them, so the encoding must never change.
 */
public final class AlignmentBytes {
  private AlignmentBytes() {}

  public static byte[] encode(Alignment data) {
    List<byte[]> texts = new ArrayList<>(List.of(data.alphabet().symbols().getBytes(UTF_8)));
    data.names().forEach(name -> texts.add(name.getBytes(UTF_8)));
    IntStream.range(0, data.haplotypes())
        .forEach(haplotype -> texts.add(data.haplotype(haplotype).getBytes(UTF_8)));
    int states = data.alphabet().size();
    long size = Integer.BYTES * (2L + texts.size() + data.n() + states);
    size += texts.stream().mapToLong(text -> text.length).sum();
    size += data.times().isPresent() ? 1 + 2L * Double.BYTES * data.n() : 0;
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size));
    out.putInt(data.n()).putInt(data.haplotypes());
    texts.forEach(text -> out.putInt(text.length).put(text));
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

  private static SamplingTimes times(ByteBuffer in, int n) {
    boolean calendar = in.get() == 1;
    double[] low = new double[n];
    double[] high = new double[n];
    in.asDoubleBuffer().get(low).get(high);
    return calendar ? SamplingTimes.dates(low, high) : SamplingTimes.ages(low, high);
  }

  public static Alignment decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int n = in.getInt();
    int haplotypeCount = in.getInt();
    Alphabet alphabet = Alphabet.of(texts(in, 1).get(0));
    List<String> names = texts(in, n);
    List<String> haplotypes = texts(in, haplotypeCount);
    int[] haplotypeOf = new int[n];
    int[] unlisted = new int[alphabet.size()];
    in.asIntBuffer().get(haplotypeOf).get(unlisted);
    List<String> sequences = Arrays.stream(haplotypeOf).mapToObj(haplotypes::get).toList();
    in.position(in.position() + Integer.BYTES * (n + unlisted.length));
    Alignment data = Alignment.of(alphabet, names, sequences).withUnlistedSites(unlisted);
    return in.hasRemaining() ? data.withTimes(times(in, n)) : data;
  }

  private static List<String> texts(ByteBuffer in, int count) {
    List<String> texts = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      byte[] text = new byte[in.getInt()];
      in.get(text);
      texts.add(new String(text, UTF_8));
    }
    return texts;
  }
}
