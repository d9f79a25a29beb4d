package org.treezag.internal.persistent;

import java.util.Arrays;

/** Searches in increasing arrays with no repeats. */
final class Sorted {
  private Sorted() {}

  static int countBelow(int[] values, int bound) {
    int found = Arrays.binarySearch(values, bound);
    return found < 0 ? ~found : found;
  }
}
