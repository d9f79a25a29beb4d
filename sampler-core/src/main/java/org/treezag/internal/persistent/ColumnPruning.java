package org.treezag.internal.persistent;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.numeric.LogProduct;
import org.treezag.internal.tree.RankedTree;

/**
 * Felsenstein's pruning along the {@link Columns}, for one category of sites. Each node's message
 * to its parent is divided by its largest entry. A change at a leaf then dies away within a few
 * mergers, and the climb stops where it has.
 */
final class ColumnPruning implements Columns.Visitor {
  /** The relative change in a message that is not passed on. */
  private static final double NEGLIGIBLE = 1e-11;

  /** Edges expect at least this many jumps, which keeps every message from 0. */
  private static final double FEWEST_JUMPS = 1e-30;

  private final RankedTree tree;
  private final int states;
  private final double[] matrices;
  private final double[] messages;

  /** By node: what its message was divided by. The likelihood has their product as a factor. */
  private final double[] norms;

  private final LogProduct gained = new LogProduct();
  private final BitSet staleRanks = new BitSet();
  private final double[] partial;
  private final double[] fresh;
  private double[] law = new double[0];

  /** By call of {@link #show}: the log-likelihood of one of the sites, and their number. */
  final double[] logs;

  final int[] widths;
  int shown;

  ColumnPruning(RankedTree tree, int states, int mostShown) {
    this.tree = tree;
    this.states = states;
    matrices = new double[tree.nodes() * states * states];
    messages = new double[tree.nodes() * states];
    norms = new double[tree.nodes()];
    partial = new double[states];
    fresh = new double[states];
    logs = new double[mostShown];
    widths = new int[mostShown];
  }

  /** Readies a sweep in which a site expects this many jumps per unit of time. */
  void prepare(JumpProcess process, double rate) {
    law = process.root();
    shown = 0;
    for (int edge = 0; edge < tree.nodes(); edge++) {
      if (edge != tree.root()) {
        process.transition(
            Math.max(FEWEST_JUMPS, rate * tree.edgeLength(edge)), matrices, edge * states * states);
      }
    }
  }

  @Override
  public void start(int state) {
    gained.reset();
    Arrays.fill(norms, 1);
    Arrays.fill(messages, 0);
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      change(leaf, 1 << state);
    }
  }

  @Override
  public void change(int leaf, int set) {
    for (int b = 0; b < states; b++) {
      partial[b] = set >> b & 1;
    }
    send(leaf);
  }

  @Override
  public void show(int[] sites, int from, int past) {
    for (int r = staleRanks.nextSetBit(0);
        r >= 0 && r < tree.leaves() - 2;
        r = staleRanks.nextSetBit(r + 1)) {
      join(tree.merger(r));
      send(tree.merger(r));
    }
    staleRanks.clear();
    join(tree.root());
    double sum = 0;
    for (int a = 0; a < states; a++) {
      sum += law[a] * partial[a];
    }
    logs[shown] = gained.log() + FastMath.log(sum);
    widths[shown++] = past - from;
  }

  private void join(int node) {
    int first = tree.child(node, 0) * states;
    int second = tree.child(node, 1) * states;
    for (int b = 0; b < states; b++) {
      partial[b] = messages[first + b] * messages[second + b];
    }
  }

  private void send(int node) {
    double norm = 0;
    for (int a = 0; a < states; a++) {
      double sum = 0;
      for (int b = 0; b < states; b++) {
        sum += matrices[(node * states + a) * states + b] * partial[b];
      }
      fresh[a] = sum;
      norm = sum > norm ? sum : norm;
    }
    gained.times(norm / norms[node]);
    norms[node] = norm;
    double inverse = 1 / norm;
    boolean changed = false;
    for (int a = 0; a < states; a++) {
      fresh[a] *= inverse;
      changed |= Math.abs(fresh[a] - messages[node * states + a]) > NEGLIGIBLE * fresh[a];
    }
    if (changed) {
      System.arraycopy(fresh, 0, messages, node * states, states);
      staleRanks.set(tree.rank(tree.parent(node)));
    }
  }
}
