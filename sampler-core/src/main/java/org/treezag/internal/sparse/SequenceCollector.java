package org.treezag.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Collects sequences piece by piece, in any order of rows, and never holds them spelt out.
 *
 * <p>Rows are compared with a template, which starts as the first symbol seen at each site. That
 * may be a poor genome's, so whenever the runs have doubled, some rows vote on a better one.
 */
public final class SequenceCollector {
  /** Up to this many samples times sites, the sequences may differ everywhere. */
  public static final long DENSE_STATES = 250_000_000;

  public static final long MOST_RUNS = 30_000_000;

  private static final int FIRST_VOTE = 1 << 18;
  private static final int VOTERS = 31;

  private final List<Differences> rows = new ArrayList<>();
  private int[] lengths = new int[2];
  private byte[] template = {};
  private int longest;
  private long runs;
  private long nextVote = FIRST_VOTE;

  /** Whether an alignment of this many states, with this many runs, is within the limits. */
  public static boolean fits(long states, long runs) {
    return states <= DENSE_STATES || runs <= MOST_RUNS;
  }

  /** Starts an empty row, and returns its index. */
  public int add() {
    if (rows.size() == lengths.length) {
      lengths = Arrays.copyOf(lengths, 2 * lengths.length);
    }
    rows.add(new Differences());
    return rows.size() - 1;
  }

  /** Extends a row by the first {@code count} of these ASCII symbols. */
  public void append(int row, byte[] symbols, int count) {
    int site = lengths[row];
    int shared = Math.min(count, longest - site);
    Differences differences = rows.get(row);
    runs -= differences.size();
    differences.compare(template, site, symbols, 0, shared);
    runs += differences.size();
    if (shared < count) {
      if (site + count > template.length) {
        template = Arrays.copyOf(template, Math.max(site + count, 2 * template.length));
      }
      System.arraycopy(symbols, shared, template, longest, count - shared);
      longest = site + count;
    }
    lengths[row] += count;
    if (runs > nextVote) {
      moveTo(majority(), symbol -> symbol);
      nextVote = Math.max(FIRST_VOTE, 2 * runs);
    }
  }

  public int length(int row) {
    return lengths[row];
  }

  /** The number of runs held, which is what takes memory. */
  public long runs() {
    return runs;
  }

  public char symbolAt(int row, int site) {
    int run = rows.get(row).runAt(site);
    return run < 0 ? (char) template[site] : rows.get(row).symbol(run);
  }

  /** A row so far. */
  public byte[] bytes(int row) {
    byte[] sequence = Arrays.copyOf(template, lengths[row]);
    rows.get(row).applyTo(sequence);
    return sequence;
  }

  /** Boyer and Moore's vote, which finds any symbol that most voters have. */
  private byte[] majority() {
    byte[] winners = Arrays.copyOf(template, longest);
    byte[] leads = new byte[longest];
    int voters = Math.min(VOTERS, rows.size());
    for (int voter = 0; voter < voters; voter++) {
      byte[] votes = bytes((int) ((long) voter * rows.size() / voters));
      for (int site = 0; site < votes.length; site++) {
        if (leads[site] == 0) {
          winners[site] = votes[site];
        }
        leads[site] = (byte) (leads[site] + (winners[site] == votes[site] ? 1 : -1));
      }
    }
    return winners;
  }

  /** Changes the template, and with {@code respelling} the symbols of every row. */
  private void moveTo(byte[] next, IntUnaryOperator respelling) {
    byte[] old = respelt(template, respelling);
    byte[] sequence = new byte[longest];
    runs = 0;
    for (int row = 0; row < rows.size(); row++) {
      Differences before = rows.get(row);
      System.arraycopy(old, 0, sequence, 0, lengths[row]);
      for (int run = 0; run < before.size(); run++) {
        byte symbol = (byte) respelling.applyAsInt(before.symbol(run));
        Arrays.fill(sequence, before.start(run), before.end(run), symbol);
      }
      rows.set(row, Differences.between(next, sequence, lengths[row]));
      runs += rows.get(row).size();
    }
    template = next;
  }

  private byte[] respelt(byte[] symbols, IntUnaryOperator respelling) {
    byte[] result = new byte[longest];
    for (int site = 0; site < longest; site++) {
      result[site] = (byte) respelling.applyAsInt(symbols[site]);
    }
    return result;
  }

  /** The rows, which must be of one length, with each symbol replaced. */
  public SparseSequences finish(IntUnaryOperator respelling) {
    if (Arrays.stream(lengths, 0, rows.size()).anyMatch(length -> length != longest)) {
      throw new IllegalStateException("the rows differ in length");
    }
    moveTo(respelt(majority(), respelling), respelling);
    Map<Differences, Differences> shared = new HashMap<>();
    rows.replaceAll(row -> shared.computeIfAbsent(row, first -> first));
    return new SparseSequences(template, rows.toArray(Differences[]::new));
  }
}
