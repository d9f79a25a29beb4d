package org.treezag.internal.finite;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.tree.RankedTree;

/**
 * For a merger, the joint probability of its state and of the data outside its subtree. With these,
 * a change under one merger is judged there, without a climb to the root. They are computed when
 * asked for, so a walk from neighbour to neighbour costs about one node operation a step.
 */
final class Surroundings {
  private final RankedTree tree;
  private final @Nullable Partial[] partials;

  /**
   * A merger's partials are up to date if its entry is {@link #era}. The last slot is the root's.
   */
  private final long[] eras;

  private final int[] path;
  private long era = 1;

  Surroundings(RankedTree tree) {
    this.tree = tree;
    partials = new Partial[tree.nodes() + 1];
    eras = new long[tree.nodes() + 1];
    path = new int[tree.leaves()];
  }

  /** Notes that anything may have changed. */
  void outdateAll() {
    era++;
  }

  /** Notes a change under a merger, which leaves only it and its ancestors as they were. */
  void outdateAround(int top) {
    long before = era++;
    for (int v = top; v != RankedTree.NONE; v = tree.parent(v)) {
      eras[slot(v)] = eras[slot(v)] == before ? era : 0;
    }
  }

  boolean isCached(int node) {
    return eras[slot(node)] == era;
  }

  private int slot(int node) {
    return node == tree.root() ? tree.nodes() : node;
  }

  Partial of(int node, Pruning pruning) {
    int depth = 0;
    for (int v = node; v != RankedTree.NONE && !isCached(v); v = tree.parent(v)) {
      path[depth++] = v;
    }
    while (depth > 0) {
      int v = path[--depth];
      if (v == tree.root()) {
        fillRoot(held(v, pruning), pruning);
      } else {
        carryDown(v, pruning);
      }
      eras[slot(v)] = era;
    }
    return held(node, pruning);
  }

  private Partial held(int node, Pruning pruning) {
    Partial partial = partials[slot(node)];
    if (partial == null) {
      partial = pruning.newPartial();
      partials[slot(node)] = partial;
    }
    return partial;
  }

  private static void fillRoot(Partial root, Pruning pruning) {
    double[] law = pruning.process.root();
    int stride = pruning.patterns.stride();
    for (int c = 0; c < pruning.categories; c++) {
      for (int a = 0; a < law.length; a++) {
        Arrays.fill(root.values[c], a * stride, (a + 1) * stride, pruning.rates.weight(c) * law[a]);
      }
    }
  }

  private void carryDown(int node, Pruning pruning) {
    int sibling = tree.sibling(node);
    Partial beside = pruning.below(sibling);
    Partial above = held(tree.parent(node), pruning);
    Partial out = held(node, pruning);
    for (int c = 0; c < pruning.categories; c++) {
      pruning.loops.carryDown(
          pruning.matrices[c],
          pruning.matrixAt(sibling),
          beside.values[c],
          above.values[c],
          pruning.matrixAt(node),
          out.values[c]);
    }
    out.guard(above, beside, pruning.leastTransition(pruning.expectedJumps[sibling]));
  }
}
