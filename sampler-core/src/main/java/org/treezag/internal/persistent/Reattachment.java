package org.treezag.internal.persistent;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Moves a subtree to a point on another edge. The rest of the history stays. The subtree's own edge
 * is redrawn at the sites whose state differs between the two places, with whatever its samples
 * lack summed out.
 */
final class Reattachment {
  private final RankedTree tree;
  private final SparseHistory history;
  private final SiteUrn rates;
  private final RandomStream random;
  private final Bridge before;
  private final Bridge bridge;
  private final int[] descent;

  /** By site crossed on the way: 1 + its state at the old place, and its state at the new. */
  private final byte[] atOld;

  private final byte[] atNew;

  /** The sites crossed, and for those that differ their old states and what the subtree allows. */
  private final int[] crossed;

  private final byte[] oldStates;
  private final int[] allowed;
  private int count;
  private int node;
  private int target;
  private double length;

  /** The target's jumps above and below the new place. */
  private int[] upper = Jump.NONE;

  private int[] lower = Jump.NONE;

  Reattachment(Position position, SparseHistory history, SiteUrn rates) {
    this.history = history;
    this.rates = rates;
    tree = position.tree;
    random = position.random;
    before = new Bridge(position);
    bridge = new Bridge(position);
    descent = new int[tree.leaves()];
    atOld = new byte[history.tips.sites()];
    atNew = new byte[atOld.length];
    crossed = new int[atOld.length];
    oldStates = new byte[atOld.length];
    allowed = new int[atOld.length];
  }

  /**
   * Sets a move up, and returns its ratio of densities, but for the coalescent's. A move that
   * cannot reach a given ratio may get 0.
   */
  double weigh(int moved, int onto, double at, double needed) {
    node = moved;
    target = onto;
    length = at - tree.height(node);
    split(history.jumps[target], (tree.height(tree.parent(target)) - at) / tree.edgeLength(target));
    cross();
    int[] own = history.jumps[node];
    int withJumps = keepDiffering(own);
    int keptJumps = own.length;
    double keptRate = rates.mean() * history.tips.length;
    double oldLength = tree.edgeLength(node);
    // A site that had no jump on the edge can gain only what it paid for having none.
    double hopeless =
        count - withJumps < 2
            ? 0
            : needed
                / (FastMath.exp(rates.jumpRate() * keptRate * oldLength)
                    * EdgeCounts.power(Math.max(1, length / oldLength), Math.max(1, own.length)));
    double ratio = 1;
    for (int i = 0; i < count; i++) {
      if (i >= withJumps && ratio < hopeless) {
        return 0;
      }
      int site = crossed[i];
      allowed[i] = history.allowed(node, site, Jump.stateAfter(own, site, oldStates[i]));
      before.span(rates.jumpRate() * rates.of(site) * oldLength);
      span(site);
      ratio *=
          bridge.probability(atNew[site], allowed[i])
              / before.probability(oldStates[i], allowed[i]);
      keptJumps -= Jump.before(own, site + 1) - Jump.before(own, site);
      keptRate -= rates.of(site);
    }
    return length == oldLength
        ? ratio
        : ratio
            * FastMath.exp(
                keptJumps * FastMath.log(length / oldLength)
                    - rates.jumpRate() * keptRate * (length - oldLength));
  }

  /**
   * Keeps the crossed sites whose states differ. Those that a list has jumps at come first, and are
   * counted.
   */
  private int keepDiffering(int[] list) {
    int differing = 0;
    int withJumps = 0;
    for (int i = 0; i < count; i++) {
      int site = crossed[i];
      int old = atOld[site] - 1;
      atOld[site] = 0;
      if (old != atNew[site]) {
        int slot = Jump.touches(list, site) ? withJumps++ : differing;
        crossed[differing] = crossed[slot];
        oldStates[differing++] = oldStates[slot];
        crossed[slot] = site;
        oldStates[slot] = (byte) old;
      }
    }
    count = differing;
    return withJumps;
  }

  private void span(int site) {
    bridge.span(rates.jumpRate() * rates.of(site) * length);
  }

  /** Each jump's time is uniform, and a site's oldest jumps are the ones above. */
  private void split(int[] list, double shareAbove) {
    upper = Jump.NONE;
    lower = list;
    for (int first = 0, past = 0; first < list.length; first = past) {
      int site = Jump.site(list[first]);
      int middle = first;
      for (; past < list.length && Jump.site(list[past]) == site; past++) {
        middle += random.uniform() < shareAbove ? 1 : 0;
      }
      if (middle > first) {
        upper = Jump.with(upper, site, Arrays.copyOfRange(list, first, middle));
        lower = Jump.with(lower, site, Arrays.copyOfRange(list, middle, past));
      }
    }
  }

  private void cross() {
    count = 0;
    int depth = 0;
    int up = tree.parent(node);
    for (int down = tree.parent(target); up != down; ) {
      if (tree.height(up) < tree.height(down)) {
        int[] list = history.jumps[up];
        for (int i = list.length - 1; i >= 0; i--) {
          pass(Jump.site(list[i]), Jump.to(list[i]), Jump.from(list[i]));
        }
        up = tree.parent(up);
      } else {
        descent[depth++] = down;
        down = tree.parent(down);
      }
    }
    for (; depth >= 0; depth--) {
      for (int jump : depth == 0 ? upper : history.jumps[descent[depth - 1]]) {
        pass(Jump.site(jump), Jump.from(jump), Jump.to(jump));
      }
    }
  }

  private void pass(int site, int from, int to) {
    if (atOld[site] == 0) {
      atOld[site] = (byte) (1 + from);
      crossed[count++] = site;
    }
    atNew[site] = (byte) to;
  }

  /** The jumps that the subtree's edge would have. */
  int[] drawEdge() {
    int[] list = history.jumps[node];
    for (int i = 0; i < count; i++) {
      span(crossed[i]);
      list = Jump.with(list, crossed[i], bridge.draw(crossed[i], atNew[crossed[i]], allowed[i]));
    }
    return list;
  }

  /** Makes the move, but for its height, with these jumps on the subtree's edge. */
  void make(int[] list) {
    int[][] jumps = history.jumps;
    jumps[tree.sibling(node)] = Jump.joined(jumps[tree.parent(node)], jumps[tree.sibling(node)]);
    jumps[tree.parent(node)] = upper;
    jumps[target] = lower;
    jumps[node] = list;
    tree.regraft(node, target);
  }
}
