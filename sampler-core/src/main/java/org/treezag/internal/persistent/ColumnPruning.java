package org.treezag.internal.persistent;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.tree.RankedTree;

/**
 * Felsenstein's pruning along the {@link Columns}, for one category of sites. Each node's message
 * to its parent is divided by its sum. A change at a leaf then dies away within a few mergers, and
 * the climb stops where it has. Smaller alphabets are padded to four states with zeros.
 */
final class ColumnPruning implements Columns.Visitor {
  /** The relative change in a message that is not passed on. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Edges expect at least this many jumps, which keeps every message from 0. */
  private static final double FEWEST_JUMPS = 1e-30;

  /**
   * A node's numbers lie together: its edge's matrix, its message, and one over what that was
   * divided by.
   */
  private static final int MESSAGE = 16;

  private static final int SCALE = 20;
  private static final int WIDTH = 21;

  private final RankedTree tree;
  private final double[] nodes;
  private final long[] staleRanks;
  private double[] law = new double[0];

  /** The product of all that messages were divided by, in two parts. */
  private double product;

  private double logProduct;

  /** By call of {@link #show}: the log-likelihood of one of the sites, and their number. */
  final double[] logs;

  final int[] widths;
  int shown;

  ColumnPruning(RankedTree tree, int mostShown) {
    this.tree = tree;
    nodes = new double[tree.nodes() * WIDTH];
    staleRanks = new long[tree.leaves() / Long.SIZE + 1];
    logs = new double[mostShown];
    widths = new int[mostShown];
  }

  /** Readies a sweep in which a site expects this many jumps per unit of time. */
  void prepare(JumpProcess process, double rate) {
    law = process.root();
    shown = 0;
    double[] matrix = new double[law.length * law.length];
    for (int edge = 0; edge < tree.nodes(); edge++) {
      if (edge != tree.root()) {
        process.transition(Math.max(FEWEST_JUMPS, rate * tree.edgeLength(edge)), matrix, 0);
        for (int a = 0; a < law.length; a++) {
          System.arraycopy(matrix, a * law.length, nodes, edge * WIDTH + 4 * a, law.length);
        }
      }
    }
  }

  @Override
  public void start(int state) {
    product = 1;
    logProduct = 0;
    for (int at = 0; at < nodes.length; at += WIDTH) {
      Arrays.fill(nodes, at + MESSAGE, at + SCALE, 0);
      nodes[at + SCALE] = 1;
    }
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      change(leaf, 1 << state);
    }
  }

  @Override
  public void change(int leaf, int set) {
    send(leaf, set & 1, set >> 1 & 1, set >> 2 & 1, set >> 3 & 1);
  }

  @Override
  public void show(int[] sites, int from, int past) {
    for (int word = 0; word < staleRanks.length; word++) {
      while (staleRanks[word] != 0) {
        int node = tree.merger(word * Long.SIZE + Long.numberOfTrailingZeros(staleRanks[word]));
        staleRanks[word] &= staleRanks[word] - 1;
        if (node != tree.root()) {
          send(node, partial(node, 0), partial(node, 1), partial(node, 2), partial(node, 3));
        }
      }
    }
    double sum = 0;
    for (int a = 0; a < law.length; a++) {
      sum += law[a] * partial(tree.root(), a);
    }
    logs[shown] = logProduct + FastMath.log(product * sum);
    widths[shown++] = past - from;
  }

  private double partial(int node, int state) {
    return nodes[tree.child(node, 0) * WIDTH + MESSAGE + state]
        * nodes[tree.child(node, 1) * WIDTH + MESSAGE + state];
  }

  private void send(int node, double p0, double p1, double p2, double p3) {
    double[] x = nodes;
    int at = node * WIDTH;
    double m0 = x[at] * p0 + x[at + 1] * p1 + (x[at + 2] * p2 + x[at + 3] * p3);
    double m1 = x[at + 4] * p0 + x[at + 5] * p1 + (x[at + 6] * p2 + x[at + 7] * p3);
    double m2 = x[at + 8] * p0 + x[at + 9] * p1 + (x[at + 10] * p2 + x[at + 11] * p3);
    double m3 = x[at + 12] * p0 + x[at + 13] * p1 + (x[at + 14] * p2 + x[at + 15] * p3);
    double sum = m0 + m1 + (m2 + m3);
    double scale = 1 / sum;
    product *= sum * x[at + SCALE];
    x[at + SCALE] = scale;
    if (product < 0x1p-300 || product > 0x1p300) {
      logProduct += FastMath.log(product);
      product = 1;
    }
    int to = at + MESSAGE;
    if (differs(m0 * scale, x[to])
        || differs(m1 * scale, x[to + 1])
        || differs(m2 * scale, x[to + 2])
        || differs(m3 * scale, x[to + 3])) {
      x[to] = m0 * scale;
      x[to + 1] = m1 * scale;
      x[to + 2] = m2 * scale;
      x[to + 3] = m3 * scale;
      int rank = tree.rank(tree.parent(node));
      staleRanks[rank / Long.SIZE] |= 1L << rank;
    }
  }

  private static boolean differs(double fresh, double held) {
    return Math.abs(fresh - held) > NEGLIGIBLE * fresh;
  }
}
