package org.treezag.internal.alignment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;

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
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size));
    out.putInt(data.n()).putInt(data.haplotypes());
    texts.forEach(text -> out.putInt(text.length).put(text));
    IntStream.range(0, data.n()).map(data::haplotypeOf).forEach(out::putInt);
    IntStream.range(0, states).map(data::unlistedSites).forEach(out::putInt);
    return out.array();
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
    return Alignment.of(alphabet, names, sequences).withUnlistedSites(unlisted);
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
