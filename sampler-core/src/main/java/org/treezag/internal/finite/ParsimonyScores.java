package org.treezag.internal.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.treezag.data.Alignment;
import org.treezag.internal.tree.RankedTree;

/**
 * For a pruned subtree, the number of extra mutations that each attachment point would need.
 *
 * <p>This is Fitch's algorithm on state sets packed side by side in 64-bit words. The scores only
 * steer proposals, and depend only on the subtree and the rest of the tree, not on where they join.
 */
public final class ParsimonyScores {
  private final RankedTree tree;
  private final int fieldBits;

  /** The top bit of every field. */
  private final long tops;

  /** By word, then node: the best states for the data under the node. */
  private final long[][] below;

  /**
   * The same for the data outside the node and the subtree last scored, and inside it without that
   * subtree.
   */
  private final long[][] above;

  private final long[][] rest;
  private final int[] steps;

  /** Sites where one sample alone differs. They need a mutation on its edge wherever it goes. */
  private final int[] singletons;

  public ParsimonyScores(RankedTree tree, SitePatterns patterns) {
    this.tree = tree;
    Alignment data = patterns.data();
    fieldBits = Integer.highestOneBit(2 * patterns.states() - 1);
    long field = -1L >>> (Long.SIZE - fieldBits);
    tops = Long.divideUnsigned(-1L, field) << (fieldBits - 1);

    steps = new int[tree.nodes()];
    singletons = new int[tree.nodes()];
    List<Integer> informative = new ArrayList<>();
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      int[] support = patterns.support(pattern);
      int most = Arrays.stream(support).max().orElseThrow();
      for (int copy = 0; most < data.n() - 1 && copy < patterns.weight(pattern); copy++) {
        informative.add(pattern);
      }
      if (most == data.n() - 1) {
        countSingleton(patterns, pattern, support);
      }
    }
    int fields = Long.SIZE / fieldBits;
    below = new long[(informative.size() + fields - 1) / fields][tree.nodes()];
    above = new long[below.length][tree.nodes()];
    rest = new long[below.length][tree.nodes()];
    for (int i = 0; i < below.length * fields; i++) {
      for (int leaf = 0; leaf < tree.leaves(); leaf++) {
        int haplotype = data.haplotypeOf(leaf);
        long set = i < informative.size() ? patterns.stateSet(haplotype, informative.get(i)) : 1;
        below[i / fields][leaf] |= (set & field) << (i % fields * fieldBits);
      }
    }
  }

  private void countSingleton(SitePatterns patterns, int pattern, int[] support) {
    int common = 0;
    while (support[common] < tree.leaves() - 1) {
      common++;
    }
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      int set = patterns.stateSet(patterns.data().haplotypeOf(leaf), pattern);
      singletons[leaf] += (~set >>> common & 1) * patterns.weight(pattern);
    }
  }

  /** Catches up with any change to the tree. */
  public void refresh() {
    for (long[] sets : below) {
      for (int r = 0; r < tree.leaves() - 1; r++) {
        int node = tree.merger(r);
        sets[node] = fitch(sets[tree.child(node, 0)], sets[tree.child(node, 1)]);
      }
    }
  }

  /** Catches up with a change to one merger's children. */
  public void refreshFrom(int merger) {
    for (long[] sets : below) {
      climb(sets, merger);
    }
  }

  /**
   * Scores the edges whose tops are higher than {@code pruned}.
   *
   * @return the extra mutations, by edge, in an array that the next call overwrites
   */
  public int[] score(int pruned) {
    Arrays.fill(steps, singletons[pruned]);
    int root = tree.root();
    for (int word = 0; word < below.length; word++) {
      long subtree = below[word][pruned];
      long[] sets = rest[word];
      long[] outside = above[word];
      System.arraycopy(below[word], 0, sets, 0, sets.length);
      // A subtree that allows every state is as good as absent.
      sets[pruned] = -1;
      climb(sets, tree.parent(pruned));
      outside[root] = -1;
      steps[root] += Long.bitCount(empty(subtree & sets[root]));
      for (int r = tree.leaves() - 2; r > tree.rank(pruned); r--) {
        int node = tree.merger(r);
        int first = tree.child(node, 0);
        int second = tree.child(node, 1);
        outside[first] = fitch(outside[node], sets[second]);
        outside[second] = fitch(outside[node], sets[first]);
        steps[first] += Long.bitCount(empty(subtree & fitch(outside[first], sets[first])));
        steps[second] += Long.bitCount(empty(subtree & fitch(outside[second], sets[second])));
      }
    }
    return steps;
  }

  /**
   * Whether the subtree last scored would meet the same states on two edges, so that no mutation
   * lies between.
   */
  public boolean explainAlike(int pruned, int edge, int other) {
    for (int word = 0; word < below.length; word++) {
      long subtree = below[word][pruned];
      if (fitch(subtree, fitch(above[word][edge], rest[word][edge]))
          != fitch(subtree, fitch(above[word][other], rest[word][other]))) {
        return false;
      }
    }
    return true;
  }

  /** The number of words of informative sites. */
  public int words() {
    return below.length;
  }

  private void climb(long[] sets, int from) {
    for (int node = from; node != RankedTree.NONE; node = tree.parent(node)) {
      sets[node] = fitch(sets[tree.child(node, 0)], sets[tree.child(node, 1)]);
    }
  }

  /** In each field, the intersection, or the union where that is empty. */
  private long fitch(long first, long second) {
    long common = first & second;
    long empty = empty(common);
    return common | ((first | second) & ((empty << 1) - (empty >>> (fieldBits - 1))));
  }

  /** The top bit of each field that is all zeros. */
  private long empty(long sets) {
    return ~(((sets & ~tops) + ~tops) | sets) & tops;
  }
}
