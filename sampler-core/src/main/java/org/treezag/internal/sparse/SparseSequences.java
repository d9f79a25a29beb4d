package org.treezag.internal.sparse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntUnaryOperator;

/**
 * Aligned ASCII sequences, held as a consensus and each one's {@link Differences}. Immutable. As a
 * list it spells a sequence out when asked, so it can pass through an API that takes strings.
 */
public final class SparseSequences extends AbstractList<String> implements RandomAccess {
  private final byte[] consensus;
  private final Differences[] rows;

  SparseSequences(byte[] consensus, Differences[] rows) {
    this.consensus = consensus;
    this.rows = rows;
  }

  /** ASCII sequences of one length; the list itself if it is sparse already. */
  public static SparseSequences of(List<String> sequences) {
    if (sequences instanceof SparseSequences sparse) {
      return sparse;
    }
    SequenceCollector collector = new SequenceCollector();
    for (String sequence : sequences) {
      byte[] symbols = sequence.getBytes(ISO_8859_1);
      collector.append(collector.add(), symbols, symbols.length);
    }
    return collector.finish(symbol -> symbol);
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public String get(int row) {
    return new String(bytes(row), ISO_8859_1);
  }

  public byte[] bytes(int row) {
    byte[] sequence = consensus.clone();
    rows[row].applyTo(sequence);
    return sequence;
  }

  public int sites() {
    return consensus.length;
  }

  public char consensus(int site) {
    return (char) consensus[site];
  }

  public Differences differences(int row) {
    return rows[row];
  }

  public char symbolAt(int row, int site) {
    int run = rows[row].runAt(site);
    return run < 0 ? consensus(site) : rows[row].symbol(run);
  }

  /** These rows, in this order. One that is repeated is still held once. */
  public SparseSequences select(int[] chosen) {
    return new SparseSequences(
        consensus, Arrays.stream(chosen).mapToObj(row -> rows[row]).toArray(Differences[]::new));
  }

  /** The symbols in the consensus or in any row, in ascending order. */
  public String symbols() {
    BitSet seen = new BitSet();
    for (byte symbol : consensus) {
      seen.set(symbol);
    }
    for (Differences row : rows) {
      for (int run = 0; run < row.size(); run++) {
        seen.set(row.symbol(run));
      }
    }
    return new String(seen.stream().toArray(), 0, seen.cardinality());
  }

  /** By site, the total weight of the rows that have a symbol there. Costs O(sites + runs). */
  public int[] carriers(char symbol, IntUnaryOperator weightOfRow) {
    int[] carriers = new int[sites() + 1];
    int[] differing = new int[sites() + 1];
    int total = 0;
    for (int row = 0; row < rows.length; row++) {
      Differences runs = rows[row];
      int weight = weightOfRow.applyAsInt(row);
      total += weight;
      for (int run = 0; run < runs.size(); run++) {
        differing[runs.start(run)] += weight;
        differing[runs.end(run)] -= weight;
        if (runs.symbol(run) == symbol) {
          carriers[runs.start(run)] += weight;
          carriers[runs.end(run)] -= weight;
        }
      }
    }
    int inRuns = 0;
    int inAnyRun = 0;
    for (int site = 0; site < sites(); site++) {
      inRuns += carriers[site];
      inAnyRun += differing[site];
      carriers[site] = consensus[site] == symbol ? total - inAnyRun : inRuns;
    }
    return Arrays.copyOf(carriers, sites());
  }

  /** By site, the bits that the symbols of all rows have in common. */
  public int[] intersect(IntUnaryOperator bitsOfSymbol) {
    int[] common = new int[sites()];
    Arrays.fill(common, -1);
    for (char symbol : symbols().toCharArray()) {
      int[] carriers = carriers(symbol, row -> 1);
      for (int site = 0; site < common.length; site++) {
        common[site] &= carriers[site] > 0 ? bitsOfSymbol.applyAsInt(symbol) : -1;
      }
    }
    return common;
  }

  /**
   * The same sequences around the commonest of {@code states} at each site; in a tie, or where no
   * row has any, the earliest. So the form depends on the sequences alone, and whatever is missing
   * or ambiguous is a difference.
   */
  public SparseSequences centredOn(String states) {
    byte[] centre = new byte[sites()];
    Arrays.fill(centre, (byte) states.charAt(0));
    int[] most = new int[sites()];
    for (int i = 0; i < states.length(); i++) {
      char state = states.charAt(i);
      int[] carriers = carriers(state, row -> 1);
      for (int site = 0; site < centre.length; site++) {
        if (carriers[site] > most[site]) {
          most[site] = carriers[site];
          centre[site] = (byte) state;
        }
      }
    }
    if (Arrays.equals(centre, consensus)) {
      return this;
    }
    Differences[] moved = new Differences[rows.length];
    for (int row = 0; row < rows.length; row++) {
      moved[row] =
          row > 0 && rows[row].equals(rows[row - 1])
              ? moved[row - 1]
              : Differences.between(centre, bytes(row), centre.length);
    }
    return new SparseSequences(centre, moved);
  }

  /** A few bytes for each run. */
  public byte[] pack() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writeCount(out, sites());
    out.writeBytes(consensus);
    writeCount(out, rows.length);
    for (Differences row : rows) {
      writeCount(out, row.size());
      for (int run = 0; run < row.size(); run++) {
        writeCount(out, row.start(run) - (run == 0 ? 0 : row.end(run - 1)));
        writeCount(out, row.end(run) - row.start(run));
        out.write(row.symbol(run));
      }
    }
    return out.toByteArray();
  }

  /** Reads what {@link #pack} wrote. */
  public static SparseSequences unpack(ByteBuffer in) {
    byte[] consensus = new byte[readCount(in)];
    in.get(consensus);
    Differences[] rows = new Differences[readCount(in)];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = new Differences();
      int end = 0;
      for (int runs = readCount(in); runs > 0; runs--) {
        int start = end + readCount(in);
        end = start + readCount(in);
        rows[row].add(start, end, in.get());
      }
    }
    return new SparseSequences(consensus, rows);
  }

  /** Seven bits to a byte, the lowest first; the top bit says that more follow. */
  private static void writeCount(ByteArrayOutputStream out, int count) {
    int rest = count;
    for (; rest > 0x7F; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }

  private static int readCount(ByteBuffer in) {
    byte next = in.get();
    return next >= 0 ? next : (next & 0x7F) | (readCount(in) << 7);
  }
}
