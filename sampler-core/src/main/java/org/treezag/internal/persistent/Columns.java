package org.treezag.internal.persistent;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The sites in order of their consensus state, as the few leaves that change from each to the next.
 * A run of missing sites is then two changes for each state, however long it is.
 */
final class Columns {
  interface Visitor {
    /** Every leaf has this state. */
    void start(int state);

    /** A leaf allows other states from now on. */
    void change(int leaf, int set);

    /** These sites show the leaves as they now are. */
    void show(int[] sites, int from, int past);
  }

  private static final int POSITION_SHIFT = 38;
  private static final long STARTS_RUN = 1L << 37;
  private static final int LEAF_SHIFT = 8;
  private static final int LEAF_MASK = (1 << 29) - 1;
  private static final int SET_MASK = (1 << LEAF_SHIFT) - 1;

  private final int[][] sites;
  private final long[][] changes;

  Columns(SparseTips tips) {
    sites = new int[tips.states][];
    changes = new long[tips.states][];
    Arrays.setAll(
        sites,
        state ->
            IntStream.range(0, tips.sites())
                .filter(site -> tips.consensus[site] == state)
                .toArray());
    Arrays.setAll(changes, state -> changesOf(tips, state));
  }

  private long[] changesOf(SparseTips tips, int state) {
    LongStream.Builder list = LongStream.builder();
    for (int leaf = 0; leaf < tips.leaves; leaf++) {
      long who = (long) leaf << LEAF_SHIFT;
      tips.forEachRun(
          leaf,
          (start, end, set) -> {
            long from = Sorted.countBelow(sites[state], start);
            long past = Sorted.countBelow(sites[state], end);
            if (from < past) {
              list.add(from << POSITION_SHIFT | STARTS_RUN | who | set)
                  .add(past << POSITION_SHIFT | who | 1 << state);
            }
          });
    }
    return list.build().sorted().toArray();
  }

  /** The number of changes in a sweep. */
  long size() {
    return Arrays.stream(changes).mapToLong(list -> list.length).sum();
  }

  /** The most calls of {@link Visitor#show} in a sweep. */
  int mostShown() {
    return (int)
        Math.min(size() + sites.length, Arrays.stream(sites).mapToInt(list -> list.length).sum());
  }

  void sweep(Visitor visitor) {
    for (int state = 0; state < sites.length; state++) {
      long[] list = changes[state];
      int next = 0;
      visitor.start(state);
      for (int from = 0; from < sites[state].length; ) {
        for (; next < list.length && list[next] >>> POSITION_SHIFT == from; next++) {
          visitor.change(
              (int) (list[next] >>> LEAF_SHIFT) & LEAF_MASK, (int) list[next] & SET_MASK);
        }
        int past = next < list.length ? (int) (list[next] >>> POSITION_SHIFT) : sites[state].length;
        visitor.show(sites[state], from, past);
        from = past;
      }
    }
  }
}
