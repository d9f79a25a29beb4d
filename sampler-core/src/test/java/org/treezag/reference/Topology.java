package org.treezag.reference;

import java.util.ArrayList;
import java.util.List;
import org.treezag.internal.tree.RankedTree;

/** A ranked topology as the paper writes it: pairs of clades, each a bit set of leaves. */
public record Topology(List<Merger> mergers) {
  /** Two clades that merge, the numerically smaller first. */
  public record Merger(long first, long second) {
    static Merger of(long one, long other) {
      return new Merger(Math.min(one, other), Math.max(one, other));
    }

    long clade() {
      return first | second;
    }
  }

  /** The edge above a clade, which spans the epochs {@code from} to {@code to}. */
  public record Edge(long clade, int from, int to) {
    boolean spans(int epoch) {
      return from <= epoch && epoch <= to;
    }

    /** The edge's length, given holding times; its rate of growth, given velocities. */
    double sum(double[] values) {
      double sum = 0;
      for (int epoch = from; epoch <= to; epoch++) {
        sum += values[epoch];
      }
      return sum;
    }
  }

  public static Topology of(RankedTree tree) {
    long[] clades = new long[tree.nodes()];
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      clades[leaf] = 1L << leaf;
    }
    List<Merger> mergers = new ArrayList<>();
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      mergers.add(Merger.of(clades[tree.child(node, 0)], clades[tree.child(node, 1)]));
      clades[node] = mergers.get(r).clade();
    }
    return new Topology(mergers);
  }

  /** Every ranked topology on n leaves. */
  public static List<Topology> all(int n) {
    List<Long> leaves = new ArrayList<>();
    for (int leaf = 0; leaf < n; leaf++) {
      leaves.add(1L << leaf);
    }
    List<Topology> all = new ArrayList<>();
    extend(List.of(), leaves, all);
    return all;
  }

  private static void extend(List<Merger> made, List<Long> lineages, List<Topology> all) {
    if (lineages.size() == 1) {
      all.add(new Topology(made));
    }
    for (int j = 1; j < lineages.size(); j++) {
      for (int i = 0; i < j; i++) {
        List<Long> left = new ArrayList<>(lineages);
        List<Merger> more = new ArrayList<>(made);
        more.add(Merger.of(left.remove(j), left.remove(i)));
        left.add(more.get(made.size()).clade());
        extend(more, left, all);
      }
    }
  }

  /** Children come before their parents. */
  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (int r = 0; r < mergers.size(); r++) {
      edges.add(new Edge(mergers.get(r).first(), rankOf(mergers.get(r).first()) + 1, r));
      edges.add(new Edge(mergers.get(r).second(), rankOf(mergers.get(r).second()) + 1, r));
    }
    return edges;
  }

  private int rankOf(long clade) {
    int r = Long.bitCount(clade) == 1 ? -1 : 0;
    while (r >= 0 && mergers.get(r).clade() != clade) {
      r++;
    }
    return r;
  }

  /** Whether the merger at the bottom of an epoch is a child of the one at its top. */
  boolean isNested(int epoch) {
    return (mergers.get(epoch - 1).clade() & mergers.get(epoch).clade()) != 0;
  }

  /** The swap, or one of the two pivots, at an empty epoch. */
  Topology across(int epoch, boolean up) {
    Merger lower = mergers.get(epoch - 1);
    Merger upper = mergers.get(epoch);
    List<Merger> changed = new ArrayList<>(mergers);
    if (isNested(epoch)) {
      long lifted = up ? lower.first() : lower.second();
      changed.set(epoch - 1, Merger.of(lower.clade() ^ lifted, upper.clade() ^ lower.clade()));
      changed.set(epoch, Merger.of(lifted, upper.clade() ^ lifted));
    } else {
      changed.set(epoch - 1, upper);
      changed.set(epoch, lower);
    }
    return new Topology(changed);
  }
}
