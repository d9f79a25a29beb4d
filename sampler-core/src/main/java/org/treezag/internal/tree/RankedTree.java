package org.treezag.internal.tree;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.treezag.internal.numeric.Checks;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * A binary tree whose mergers are ranked by height. Its leaves are at height 0 unless it is dated.
 *
 * <p>Nodes 0 to n - 1 are leaves, the rest are mergers, and a node also names the edge above it.
 * Nodes keep their numbers through every move. Epoch r is the time between the mergers of rank r -
 * 1 and r, when an undated tree has n - r lineages. Leaves have rank -1.
 */
public class RankedTree {
  /** The root's parent. */
  public static final int NONE = -1;

  private final int n;
  private final int[] parent;
  private final int[] children;
  private final int[] rank;
  private final int[] byRank;
  private final double[] height;

  /** The leaves in order of height, and then of number. */
  private final int[] leafOrder;

  private boolean dated;
  private long version;

  /** A tree with no mergers yet: make each with {@link #merge}, or call {@link #restore}. */
  public RankedTree(int n) {
    this.n = n;
    parent = new int[2 * n - 1];
    children = new int[2 * parent.length];
    rank = new int[parent.length];
    byRank = new int[n - 1];
    height = new double[parent.length];
    leafOrder = IntStream.range(0, n).toArray();
    Arrays.fill(parent, NONE);
    Arrays.fill(rank, -1);
  }

  /** Joins two lineages in the merger of rank r, and returns its node. */
  public final int merge(int r, int first, int second, double at) {
    int node = n + r;
    link(node, 0, first);
    link(node, 1, second);
    place(node, r);
    height[node] = at;
    return node;
  }

  /** Dates the tree, by a height for each leaf. */
  public final void placeLeaves(double[] heights) {
    dated = true;
    version++;
    System.arraycopy(heights, 0, height, 0, n);
    int[] sorted =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(leaf -> heights[leaf]))
            .mapToInt(leaf -> leaf)
            .toArray();
    System.arraycopy(sorted, 0, leafOrder, 0, n);
  }

  public final boolean isDated() {
    return dated;
  }

  /** Differs after any change to the tree, so that a cache can tell that it is stale. */
  public final long version() {
    return version;
  }

  /** The i-th lowest leaf. */
  public final int leaf(int i) {
    return leafOrder[i];
  }

  /** The number of leaves no higher than a time. */
  public final int leavesUpTo(double time) {
    return dated ? countBelow(leafOrder, Math.nextUp(time)) : n;
  }

  /** The number of mergers lower than a time. */
  public final int mergersBelow(double time) {
    return countBelow(byRank, time);
  }

  private int countBelow(int[] sorted, double time) {
    int first = 0;
    for (int left = sorted.length; left > 1; left -= left / 2) {
      first += height[sorted[first + left / 2 - 1]] < time ? left / 2 : 0;
    }
    return height[sorted[first]] < time ? first + 1 : first;
  }

  public final int leaves() {
    return n;
  }

  public final int nodes() {
    return parent.length;
  }

  public final int root() {
    return byRank[n - 2];
  }

  public final int parent(int node) {
    return parent[node];
  }

  /** A merger's child on side 0 or 1. */
  public final int child(int node, int side) {
    return children[2 * node + side];
  }

  public final int sibling(int node) {
    int slots = 2 * parent[node];
    return children[slots] ^ children[slots + 1] ^ node;
  }

  public final int rank(int node) {
    return rank[node];
  }

  /** The merger of rank r. */
  public final int merger(int r) {
    return byRank[r];
  }

  public final double height(int node) {
    return height[node];
  }

  /** Moves a merger. The caller keeps the ranks true, or calls {@link #rerank}. */
  public final void setHeight(int node, double value) {
    height[node] = value;
    version++;
  }

  public final double edgeLength(int node) {
    return height[parent[node]] - height[node];
  }

  /** All ones if an edge spans an epoch, else 0. A branch here would be mispredicted. */
  public final int spanMask(int node, int epoch) {
    return ((rank[node] - epoch) & (epoch - 1 - rank[parent[node]])) >> 31;
  }

  /** The height of a merger's higher child. */
  public final double floor(int node) {
    double first = height[children[2 * node]];
    double second = height[children[2 * node + 1]];
    return first > second ? first : second;
  }

  /** The sum of all edge lengths. */
  public final double length() {
    double sum = height[root()];
    for (int node = n; node < height.length; node++) {
      sum += height[node];
    }
    for (int leaf = 0; dated && leaf < n; leaf++) {
      sum -= height[leaf];
    }
    return sum;
  }

  /** Exchanges the ranks of two mergers, and leaves their heights to the caller. */
  public final void swapRanks(int first, int second) {
    int r = rank[first];
    place(first, rank[second]);
    place(second, r);
  }

  /**
   * Resolves a triple merger another way: a child of {@code lower} trades places with the sibling
   * of {@code lower}. Tests override this to break the sampler on purpose.
   *
   * @return the child that moved up
   */
  public int pivot(int lower, boolean second) {
    int lifted = child(lower, second ? 1 : 0);
    int lowered = sibling(lower);
    replaceChild(parent[lower], lowered, lifted);
    replaceChild(lower, lifted, lowered);
    return lifted;
  }

  /**
   * Cuts out the parent of {@code node}, and puts it back on the edge above {@code target}, which
   * is not that parent. Heights and ranks stay as they are.
   */
  public final void regraft(int node, int target) {
    int joint = parent[node];
    int sibling = sibling(node);
    replaceChild(parent[joint], joint, sibling);
    replaceChild(parent[target], target, joint);
    replaceChild(joint, sibling, target);
  }

  /** Gives one merger a new height, and shifts the ranks of those that it passes. */
  public final void moveMerger(int node, double to) {
    int r = rank[node];
    for (; r > 0 && height[byRank[r - 1]] > to; r--) {
      place(byRank[r - 1], r);
    }
    for (; r < n - 2 && height[byRank[r + 1]] < to; r++) {
      place(byRank[r + 1], r);
    }
    place(node, r);
    setHeight(node, to);
  }

  /** Sorts the leaves and the mergers, from a list of all nodes that is nearly in order. */
  public final void rerank(int[] nodes) {
    int leaves = 0;
    int mergers = 0;
    for (int node : nodes) {
      if (node < n) {
        int i = leaves++;
        for (; i > 0 && isAfter(leafOrder[i - 1], node); i--) {
          leafOrder[i] = leafOrder[i - 1];
        }
        leafOrder[i] = node;
      } else {
        byRank[mergers++] = node;
      }
    }
    rerank();
  }

  private boolean isAfter(int leaf, int other) {
    return height[leaf] > height[other] || (height[leaf] == height[other] && leaf > other);
  }

  /** Sorts the mergers after small changes to their heights. Ties keep their order. */
  public final void rerank() {
    for (int next = 1; next < n - 1; next++) {
      int node = byRank[next];
      double at = height[node];
      int r = next;
      while (r > 0 && height[byRank[r - 1]] > at) {
        byRank[r] = byRank[r - 1];
        r--;
      }
      byRank[r] = node;
    }
    for (int r = 0; r < n - 1; r++) {
      rank[byRank[r]] = r;
    }
  }

  /** Takes the heights and ranks of another tree, and keeps its own topology. */
  public final void copyTimes(RankedTree from) {
    version++;
    System.arraycopy(from.height, n, height, n, n - 1);
    System.arraycopy(from.rank, n, rank, n, n - 1);
    System.arraycopy(from.byRank, 0, byRank, 0, n - 1);
  }

  public final void save(StateWriter out) {
    for (int node : byRank) {
      out.putInts(node, child(node, 0), child(node, 1));
      out.putDoubles(height[node]);
    }
    if (dated) {
      out.putDoubles(Arrays.copyOf(height, n));
    }
  }

  public final void restore(StateReader in) {
    for (int r = 0; r < n - 1; r++) {
      int node = in.getInt();
      place(node, r);
      link(node, 0, in.getInt());
      link(node, 1, in.getInt());
      height[node] = in.getDouble();
    }
    parent[root()] = NONE;
    if (dated) {
      double[] heights = new double[n];
      in.fill(heights);
      placeLeaves(heights);
    }
  }

  /** Fails unless links, ranks and orders all agree with the heights. */
  public final void check() {
    for (int r = 0; r < n - 1; r++) {
      int node = byRank[r];
      Checks.that(rank[node] == r && (r == 0 || height[byRank[r - 1]] <= height[node]), "ranks");
      Checks.that(parent[child(node, 0)] == node && parent[child(node, 1)] == node, "links");
      Checks.that(floor(node) <= height[node], "a merger is above its children");
      Checks.that(isAfter(leafOrder[r + 1], leafOrder[r]), "the order of the leaves");
    }
  }

  private void place(int node, int r) {
    byRank[r] = node;
    rank[node] = r;
  }

  private void link(int node, int side, int child) {
    children[2 * node + side] = child;
    parent[child] = node;
    version++;
  }

  private void replaceChild(int node, int old, int child) {
    if (node == NONE) {
      parent[child] = NONE;
    } else {
      link(node, children[2 * node] == old ? 0 : 1, child);
    }
  }
}
