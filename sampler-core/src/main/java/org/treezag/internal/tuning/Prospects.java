package org.treezag.internal.tuning;

import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * How often a move has paid off on each of many things, known by their hashes. It learns until
 * frozen.
 */
public final class Prospects {
  private static final int FREE_TRIES = 8;
  private static final int TRIES_PER_WIN = 100;

  /** Past this many wins in a hundred tries, more would hardly speed the slowest thing up. */
  private static final double PLENTY = 5;

  private static final double LEAST_CHANCE = 1.0 / 32;

  private final int[] tries;
  private final int[] wins;
  private boolean free = true;

  /** A table whose size is a power of two. Things that share a slot share their record. */
  Prospects(int slots) {
    tries = new int[slots];
    wins = new int[slots];
  }

  /**
   * The chance with which a thing is worth trying: less if it never pays, and less if it always
   * does. It is never 0.
   */
  public double chance(long hash) {
    int slot = slot(hash);
    double promise =
        (FREE_TRIES + (double) TRIES_PER_WIN * wins[slot]) / (FREE_TRIES + tries[slot]);
    return Math.max(LEAST_CHANCE, promise < 1 ? promise : Math.min(1, Math.sqrt(PLENTY / promise)));
  }

  public void count(long hash, boolean won) {
    int slot = slot(hash);
    if (free && tries[slot] < 1 << 30) {
      tries[slot]++;
      wins[slot] += won ? 1 : 0;
    }
  }

  private int slot(long hash) {
    return (int) (hash >>> 32) & (tries.length - 1);
  }

  void freeze() {
    free = false;
  }

  void save(StateWriter out) {
    out.putInts(tries);
    out.putInts(wins);
  }

  void restore(StateReader in) {
    in.fill(tries);
    in.fill(wins);
  }
}
