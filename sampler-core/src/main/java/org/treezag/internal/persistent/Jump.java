package org.treezag.internal.persistent;

import java.util.Arrays;

/**
 * A jump packed in an int, and an edge's list of them. A list is in order of site, a site's jumps
 * are oldest first, and a list is never changed in place.
 */
final class Jump {
  static final int MOST_STATES = 4;
  static final int[] NONE = {};

  private Jump() {}

  static int of(int site, int from, int to) {
    return site << 4 | from << 2 | to;
  }

  static int site(int jump) {
    return jump >> 4;
  }

  static int from(int jump) {
    return jump >> 2 & 3;
  }

  static int to(int jump) {
    return jump & 3;
  }

  /**
   * The number of a list's jumps at earlier sites. Lists are short, and a branch would be
   * mispredicted.
   */
  static int before(int[] list, int site) {
    int least = of(site, 0, 0);
    int count = 0;
    for (int jump : list) {
      count += (jump - least) >>> 31;
    }
    return count;
  }

  static boolean touches(int[] list, int site) {
    int at = before(list, site);
    return at < list.length && site(list[at]) == site;
  }

  /** A site's state at the bottom of an edge, given that at its top. */
  static int stateAfter(int[] list, int site, int top) {
    int past = before(list, site + 1);
    return past > 0 && site(list[past - 1]) == site ? to(list[past - 1]) : top;
  }

  /** A list with one site's jumps replaced. */
  static int[] with(int[] list, int site, int[] path) {
    int start = before(list, site);
    int past = before(list, site + 1);
    if (Arrays.equals(list, start, past, path, 0, path.length)) {
      return list;
    }
    int[] changed = Arrays.copyOf(list, list.length - (past - start) + path.length);
    System.arraycopy(path, 0, changed, start, path.length);
    System.arraycopy(list, past, changed, start + path.length, list.length - past);
    return changed;
  }

  /** The list of two edges end to end. */
  static int[] joined(int[] upper, int[] lower) {
    if (upper.length == 0 || lower.length == 0) {
      return upper.length == 0 ? lower : upper;
    }
    int[] joined = new int[upper.length + lower.length];
    for (int i = 0, j = 0; i + j < joined.length; ) {
      joined[i + j] =
          j == lower.length || (i < upper.length && site(upper[i]) <= site(lower[j]))
              ? upper[i++]
              : lower[j++];
    }
    return joined;
  }

  /** Carries a sequence down an edge. */
  static void apply(int[] list, byte[] sequence) {
    for (int jump : list) {
      sequence[site(jump)] = (byte) to(jump);
    }
  }

  /** Carries a sequence up an edge. */
  static void undo(int[] list, byte[] sequence) {
    for (int i = list.length - 1; i >= 0; i--) {
      sequence[site(list[i])] = (byte) from(list[i]);
    }
  }
}
