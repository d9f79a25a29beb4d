package org.treezag.internal.infinite;

import java.util.Arrays;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/** The number of mutations on each edge, and a list of the edges that have any. */
public final class EdgeCounts {
  private final int[] counts;
  private final int[] mutated;
  private int size;
  private int total;

  /** No mutations on a tree with this many nodes. */
  public EdgeCounts(int nodes) {
    counts = new int[nodes];
    mutated = new int[nodes];
  }

  /** A length, or a ratio of lengths, to the power of a positive count. */
  public static double power(double base, int count) {
    double result = base;
    for (int i = 1; i < count; i++) {
      result *= base;
    }
    return result;
  }

  /** The number of mutations on one edge. */
  public int on(int edge) {
    return counts[edge];
  }

  /** The number of mutations on the tree. */
  public int total() {
    return total;
  }

  /** The number of edges that have mutations. */
  public int size() {
    return size;
  }

  /** The i-th edge that has mutations. */
  public int edge(int i) {
    return mutated[i];
  }

  public void clear() {
    Arrays.fill(counts, 0);
  }

  /** Changes one count. Call {@link #index} after the last change. */
  public void add(int edge, int mutations) {
    counts[edge] += mutations;
  }

  /** Lists the edges in node order, so that sums over them depend on the state alone. */
  public void index() {
    int listed = 0;
    int sum = 0;
    for (int edge = 0; edge < counts.length; edge++) {
      mutated[listed] = edge;
      listed += -counts[edge] >>> 31;
      sum += counts[edge];
    }
    size = listed;
    total = sum;
  }

  public void save(StateWriter out) {
    out.putInts(counts);
  }

  public void restore(StateReader in) {
    in.fill(counts);
    index();
  }
}
