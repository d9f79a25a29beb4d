package org.treezag.internal.sparse;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a sequence differs from a consensus, as runs of one symbol in order of site. A mutation is
 * a run of one site, and a stretch of missing data one run however long it is.
 */
public final class Differences {
  private int[] starts = {};
  private int[] ends = {};
  private byte[] symbols = {};
  private int size;

  Differences() {}

  /** The differences in the first {@code length} sites. */
  public static Differences between(byte[] consensus, byte[] sequence, int length) {
    Differences differences = new Differences();
    differences.compare(consensus, 0, sequence, 0, length);
    differences.resize(differences.size);
    return differences;
  }

  /** Adds the differences of a piece of the sequence, which starts at {@code site}. */
  void compare(byte[] consensus, int site, byte[] piece, int from, int to) {
    int shift = site - from;
    for (int at = from; at < to; at++) {
      if (piece[at] == consensus[at + shift]) {
        int same = Arrays.mismatch(consensus, at + shift, to + shift, piece, at, to);
        if (same < 0) {
          return;
        }
        at += same;
      }
      add(at + shift, at + shift + 1, piece[at]);
    }
  }

  void add(int start, int end, byte symbol) {
    if (size > 0 && ends[size - 1] == start && symbols[size - 1] == symbol) {
      ends[size - 1] = end;
      return;
    }
    if (size == starts.length) {
      resize(size + size / 2 + 2);
    }
    starts[size] = start;
    ends[size] = end;
    symbols[size++] = symbol;
  }

  private void resize(int capacity) {
    starts = Arrays.copyOf(starts, capacity);
    ends = Arrays.copyOf(ends, capacity);
    symbols = Arrays.copyOf(symbols, capacity);
  }

  /** The number of runs. */
  public int size() {
    return size;
  }

  public int start(int run) {
    return starts[run];
  }

  /** The site after a run's last. */
  public int end(int run) {
    return ends[run];
  }

  public char symbol(int run) {
    return (char) symbols[run];
  }

  /** The run that covers a site, or -1. */
  public int runAt(int site) {
    int found = Arrays.binarySearch(starts, 0, size, site);
    int run = found >= 0 ? found : -found - 2;
    return run >= 0 && site < ends[run] ? run : -1;
  }

  /** Turns a copy of the consensus into the sequence. */
  public void applyTo(byte[] sequence) {
    for (int run = 0; run < size; run++) {
      Arrays.fill(sequence, starts[run], ends[run], symbols[run]);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Differences that
        && Arrays.equals(starts, 0, size, that.starts, 0, that.size)
        && Arrays.equals(ends, 0, size, that.ends, 0, that.size)
        && Arrays.equals(symbols, 0, size, that.symbols, 0, that.size);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int run = 0; run < size; run++) {
      hash = ((hash + starts[run]) * 0x9E3779B1 + ends[run]) * 0x9E3779B1 + symbols[run];
      hash ^= hash >>> 15;
    }
    return hash;
  }
}
