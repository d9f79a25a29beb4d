package org.treezag.job.run;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * Decides what a free core does next. Chains that are short, or not yet measured, are packed into
 * brief slices. A long chain gets a slice to itself, the one with most left to do first, which ends
 * all cores' work at about the same time.
 */
final class WorkQueue {
  /** Brief, because the chains of a pack wait for the one that turns out to be long. */
  private static final double PACK_SECONDS = 2;

  private static final double SHORT_SECONDS = 0.25;
  private static final int LARGEST_PACK = 1000;

  private final double longestSlice;
  private final Deque<Assignment> packable = new ArrayDeque<>();
  private final PriorityQueue<Assignment> lengthy =
      new PriorityQueue<>(Comparator.comparingDouble(Assignment::secondsLeft).reversed());

  WorkQueue(double longestSlice) {
    this.longestSlice = longestSlice;
  }

  void add(Assignment assignment) {
    if (assignment.secondsLeft() > SHORT_SECONDS) {
      lengthy.add(assignment);
    } else {
      packable.addLast(assignment);
    }
  }

  /** Takes back the chains that a slice had no time to start, keeping their place. */
  void putBack(List<Assignment> untouched) {
    for (int index = untouched.size() - 1; index >= 0; index--) {
      packable.addFirst(untouched.get(index));
    }
  }

  boolean isEmpty() {
    return packable.isEmpty() && lengthy.isEmpty();
  }

  /**
   * The next slice.
   *
   * @param typicalSeconds what a chain that has not been measured is taken to cost
   */
  Slice take(int cores, double typicalSeconds) {
    Assignment longest = lengthy.peek();
    // However few chains are waiting, one of them cannot be shared among cores.
    double rounds = packable.isEmpty() ? 0 : Math.max(1, (double) packable.size() / cores);
    if (longest != null && longest.secondsLeft() > rounds * typicalSeconds) {
      // Slices double at first, since early estimates are poor, and shrink again towards the end,
      // so that waiting chains get their turn before a core falls idle.
      double early = longest.secondsSpent();
      double late = lengthy.size() > 1 ? longest.secondsLeft() / 2 : longestSlice;
      double seconds = Math.max(PACK_SECONDS, Math.min(early, late));
      return new Slice(List.of(lengthy.remove()), Math.min(longestSlice, seconds));
    }
    int size = Math.min(LARGEST_PACK, 1 + packable.size() / (2 * cores + 1));
    List<Assignment> pack = Stream.generate(packable::removeFirst).limit(size).toList();
    return new Slice(pack, Math.min(longestSlice, PACK_SECONDS));
  }
}
