package org.treezag.internal.persistent;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.tree.RankedTree;

/**
 * Fitch's algorithm along the {@link Columns}, which writes the fewest mutations into a cleared
 * history.
 */
final class ParsimonyHistory implements Columns.Visitor {
  private final SparseHistory history;
  private final RankedTree tree;
  private final double[] jumps;
  private final int states;

  /** By node: Fitch's set, and the states that all leaves under it allow. */
  private final int[] best;

  private final int[] common;
  private final int[] pending;

  ParsimonyHistory(SparseHistory history, JumpProcess process) {
    this.history = history;
    tree = history.tree;
    jumps = process.jumps();
    states = process.states();
    best = new int[tree.nodes()];
    common = new int[tree.nodes()];
    pending = new int[2 * tree.nodes()];
  }

  @Override
  public void start(int state) {
    Arrays.fill(best, 1 << state);
    Arrays.fill(common, 1 << state);
  }

  @Override
  public void change(int leaf, int set) {
    int fitch = set;
    int all = set;
    for (int node = leaf; fitch != best[node] || all != common[node]; node = tree.parent(node)) {
      best[node] = fitch;
      common[node] = all;
      if (node == tree.root()) {
        break;
      }
      int other = best[tree.sibling(node)];
      fitch = (fitch & other) != 0 ? fitch & other : fitch | other;
      all &= common[tree.sibling(node)];
    }
  }

  @Override
  public void show(int[] sites, int from, int past) {
    for (int i = from; i < past; i++) {
      int site = sites[i];
      history.setRoot(site, choose(tree.root(), history.sequence[site]));
      int depth = 0;
      pending[depth++] = tree.root();
      pending[depth++] = history.sequence[site];
      while (depth > 0) {
        int state = pending[--depth];
        int node = pending[--depth];
        for (int side = 0; side < 2 && (common[node] >> state & 1) == 0; side++) {
          int child = tree.child(node, side);
          int next = choose(child, state);
          history.jumps[child] = Jump.with(history.jumps[child], site, route(site, state, next));
          pending[depth++] = child;
          pending[depth++] = next;
        }
      }
    }
  }

  private int choose(int node, int inherited) {
    return (best[node] >> inherited & 1) == 1
        ? inherited
        : Integer.numberOfTrailingZeros(best[node]);
  }

  /** The fewest jumps from one state to another, since a model may forbid the direct one. */
  private int[] route(int site, int from, int to) {
    if (from == to) {
      return Jump.NONE;
    }
    int[] toward = new int[states];
    Arrays.fill(toward, -1);
    Deque<Integer> reached = new ArrayDeque<>(List.of(to));
    while (toward[from] < 0) {
      int b = reached.remove();
      for (int a = 0; a < states; a++) {
        if (a != to && toward[a] < 0 && jumps[a * states + b] > 0) {
          toward[a] = b;
          reached.add(a);
        }
      }
    }
    return IntStream.iterate(from, a -> a != to, a -> toward[a])
        .map(a -> Jump.of(site, a, toward[a]))
        .toArray();
  }
}
