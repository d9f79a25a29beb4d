package org.treezag.job.trees;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A tree of the {@code trees} table. Nodes are numbered with children before parents, so a subtree
 * is a run of numbers that ends at its root. Names and lengths are read only when asked for.
 */
public final class SampledTree {
  /** Enough trees to know each support to about two points. */
  private static final int MOST_TREES = 1000;

  private static final int FEWEST_TREES = 48;
  private static final int MOST_TIPS_IN_ALL = 2_000_000;

  private final String newick;
  private int nodes;
  private final int[] parents;
  private final int[] tips;

  /** The sum of a hash of each name below the node, so the same for a clade in any tree. */
  private final long[] keys;

  /** Where each node's label starts and ends in the text. An inner node's is empty. */
  private final int[] starts;

  private final int[] ends;

  public SampledTree(String newick) {
    this.newick = newick;
    int most = 1;
    for (int at = 0; at < newick.length(); at++) {
      most += newick.charAt(at) == ':' ? 1 : 0;
    }
    parents = new int[most];
    tips = new int[most];
    keys = new long[most];
    starts = new int[most];
    ends = new int[most];
    read();
  }

  /** One in how many of these trees to read, so that time and memory stay bounded at any n. */
  public static long stride(double trees, int n) {
    int most = Math.max(FEWEST_TREES, Math.min(MOST_TREES, MOST_TIPS_IN_ALL / n));
    return Math.max(1, (long) Math.ceil(trees / most));
  }

  private void read() {
    // Nodes that wait for a parent, with -1 for each open bracket.
    int[] waiting = new int[2 * parents.length];
    int top = 0;
    int at = 0;
    while (newick.charAt(at) != ';') {
      switch (newick.charAt(at)) {
        case '(' -> {
          waiting[top++] = -1;
          at++;
        }
        case ',' -> at++;
        case ':' -> at = endOfWord(at + 1);
        case ')' -> {
          for (int child = waiting[--top]; child >= 0; child = waiting[--top]) {
            parents[child] = nodes;
            tips[nodes] += tips[child];
            keys[nodes] += keys[child];
          }
          starts[nodes] = ++at;
          ends[nodes] = at;
          waiting[top++] = nodes++;
        }
        default -> {
          starts[nodes] = at;
          at = endOfWord(at);
          ends[nodes] = at;
          tips[nodes] = 1;
          keys[nodes] = hash(starts[nodes], at);
          waiting[top++] = nodes++;
        }
      }
    }
    parents[nodes - 1] = -1;
  }

  private int endOfWord(int start) {
    boolean quoted = false;
    for (int at = start; at < newick.length(); at++) {
      char c = newick.charAt(at);
      quoted ^= c == '\'';
      if (!quoted && (c == ':' || c == ',' || c == ')' || c == ';')) {
        return at;
      }
    }
    throw new IllegalArgumentException("a stored tree is cut short, or leaves a quote open");
  }

  /** SplitMix64's finaliser after each character, since sums of a linear hash would collide. */
  private long hash(int start, int end) {
    long hash = 0;
    for (int at = start; at < end; at++) {
      hash += 0x9e3779b97f4a7c15L + newick.charAt(at);
      hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
      hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
      hash ^= hash >>> 31;
    }
    return hash;
  }

  /** One key for each clade of two or more tips, but for the whole tree. */
  public long[] clades() {
    return IntStream.range(0, nodes - 1).filter(v -> tips[v] > 1).mapToLong(v -> keys[v]).toArray();
  }

  public int nodes() {
    return nodes;
  }

  /** The root has -1. */
  int parent(int node) {
    return parents[node];
  }

  public int tips(int node) {
    return tips[node];
  }

  long key(int node) {
    return keys[node];
  }

  /** A tip's name; empty for an inner node. */
  public String name(int node) {
    String label = newick.substring(starts[node], ends[node]);
    return label.startsWith("'")
        ? label.substring(1, label.length() - 1).replace("''", "'")
        : label;
  }

  /** The length of the edge above any node but the root. */
  public double length(int node) {
    return Double.parseDouble(newick.substring(ends[node] + 1, endOfWord(ends[node] + 1)));
  }

  /** Every node's height, given the root's. With NaN for that, the lowest tip is at 0. */
  double[] heights(double rootHeight) {
    double[] depths = new double[nodes];
    for (int node = nodes - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + length(node);
    }
    double root = Double.isNaN(rootHeight) ? Arrays.stream(depths).max().orElseThrow() : rootHeight;
    // Lengths are rounded in the text, which must not lift a tip off 0 or sink it below.
    return Arrays.stream(depths).map(d -> root - d < 1e-9 * root + 1e-12 ? 0 : root - d).toArray();
  }
}
