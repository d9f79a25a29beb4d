package org.treezag.internal.demography;

import java.util.Arrays;
import org.treezag.internal.tree.RankedTree;

/**
 * Gives {@link Coalescent#change} in logarithmic time, for a sweep that moves many nodes past many
 * others. Between {@link #open} and {@link #close} the tree's ranks are out of date.
 *
 * <p>Each node adds a lineage or takes one away, so the integral of the number of lineages up to a
 * time needs only two sums over the nodes below it. Nodes lie in small buckets, under a Fenwick
 * tree.
 */
public final class LineageIndex {
  private static final int BUCKET = 4;
  private static final int END = -1;

  private final RankedTree tree;
  private final Coalescent coalescent;
  private final Demography demography;

  /** By node: its intensity, its bucket, and the next node there. */
  private final double[] level;

  private final int[] home;
  private final int[] next;

  /** By bucket: its lowest time, and its first node. */
  private final double[] border;

  private final int[] first;

  /** Fenwick sums over buckets, of the nodes' signs and of their signed intensities. */
  private final int[] signs;

  private final double[] levels;
  private final int[] order;

  /** The place that {@link #change} last looked at. */
  private double triedHeight;

  private double triedLevel;
  private int triedBucket;

  public LineageIndex(RankedTree tree, Coalescent coalescent, Demography demography) {
    this.tree = tree;
    this.coalescent = coalescent;
    this.demography = demography;
    level = new double[tree.nodes()];
    home = new int[tree.nodes()];
    next = new int[tree.nodes()];
    order = new int[tree.nodes()];
    border = new double[(tree.nodes() + BUCKET - 1) / BUCKET];
    first = new int[border.length];
    signs = new int[border.length + 1];
    levels = new double[border.length + 1];
  }

  /** Indexes the tree as it is. */
  public void open() {
    Arrays.fill(first, END);
    Arrays.fill(signs, 0);
    Arrays.fill(levels, 0);
    int tips = 0;
    for (int i = 0; i < tree.nodes(); i++) {
      order[i] = coalescent.isTipNext(tips, i - tips) ? tree.leaf(tips++) : tree.merger(i - tips);
    }
    for (int i = tree.nodes() - 1; i >= 0; i--) {
      int node = order[i];
      int bucket = i / BUCKET;
      border[bucket] = tree.height(node);
      link(node, bucket, coalescent.intensity(node));
      signs[bucket + 1] += sign(node);
      levels[bucket + 1] += sign(node) * level[node];
    }
    for (int i = 1; i < signs.length; i++) {
      int above = i + (i & -i);
      if (above < signs.length) {
        signs[above] += signs[i];
        levels[above] += levels[i];
      }
    }
  }

  /** The change in the coalescent's log density if a node were at another height. */
  public double change(int node, double to) {
    triedHeight = to;
    triedLevel = demography.intensity(to);
    triedBucket = 0;
    for (int left = border.length; left > 1; left -= left / 2) {
      triedBucket += border[triedBucket + left / 2] <= to ? left / 2 : 0;
    }
    double between = integral(triedBucket, triedLevel) - integral(home[node], level[node]);
    double pairTime = Math.max(0, sign(node) * (triedLevel - level[node])) - sign(node) * between;
    return node < tree.leaves()
        ? -pairTime
        : demography.logSize(tree.height(node)) - demography.logSize(to) - pairTime;
  }

  /** Puts a node at the height that {@link #change} was last asked about. */
  public void move(int node) {
    int bucket = home[node];
    if (first[bucket] == node) {
      first[bucket] = next[node];
    } else {
      int before = first[bucket];
      while (next[before] != node) {
        before = next[before];
      }
      next[before] = next[node];
    }
    add(bucket, -sign(node), level[node]);
    add(triedBucket, sign(node), triedLevel);
    link(node, triedBucket, triedLevel);
    tree.setHeight(node, triedHeight);
  }

  /** Brings the tree's ranks up to date. */
  public void close() {
    int count = 0;
    for (int head : first) {
      for (int node = head; node != END; node = next[node]) {
        order[count++] = node;
      }
    }
    tree.rerank(order);
  }

  private int sign(int node) {
    return node < tree.leaves() ? 1 : -1;
  }

  private void link(int node, int bucket, double at) {
    level[node] = at;
    home[node] = bucket;
    next[node] = first[bucket];
    first[bucket] = node;
  }

  private void add(int bucket, int sign, double at) {
    for (int i = bucket + 1; i < signs.length; i += i & -i) {
      signs[i] += sign;
      levels[i] += sign * at;
    }
  }

  /** The integral of the number of lineages over N, up to an intensity that lies in a bucket. */
  private double integral(int bucket, double at) {
    double sum = 0;
    for (int i = bucket; i > 0; i &= i - 1) {
      sum += signs[i] * at - levels[i];
    }
    for (int node = first[bucket]; node != END; node = next[node]) {
      double gap = at - level[node];
      sum += sign(node) * (gap + Math.abs(gap)) / 2;
    }
    return sum;
  }
}
