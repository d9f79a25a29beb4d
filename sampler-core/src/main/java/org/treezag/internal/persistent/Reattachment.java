package org.treezag.internal.persistent;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Moves a subtree to a point on another edge. The rest of the tree keeps its jumps. At the sites
 * that could tell the two places apart, the subtree's own edge is summed out, with whatever its
 * samples lack and the order of the junctions among the jumps.
 */
final class Reattachment {
  private final RankedTree tree;
  private final SparseHistory history;
  private final SiteUrn rates;
  private final RandomStream random;
  private final Junction old;
  private final Junction fresh;
  private final int[] descent;

  /** By site at stake: its states at the tops of the old edge and the new. */
  private final byte[] atOld;

  private final byte[] atNew;
  private final boolean[] listed;

  /** The sites at stake, and the states that the subtree allows at each. */
  private final int[] sites;

  private final int[] allowed;
  private int count;
  private int node;
  private int target;

  /** The jumps of the edge that the subtree leaves, once its two parts are one. */
  private int[] left = Jump.NONE;

  Reattachment(Position position, SparseHistory history, SiteUrn rates) {
    this.history = history;
    this.rates = rates;
    tree = position.tree;
    random = position.random;
    old = new Junction(position, rates);
    fresh = new Junction(position, rates);
    descent = new int[tree.leaves()];
    atOld = new byte[history.tips.sites()];
    atNew = new byte[atOld.length];
    listed = new boolean[atOld.length];
    sites = new int[atOld.length];
    allowed = new int[atOld.length];
  }

  /**
   * Sets a move up, and returns its ratio of densities, but for the coalescent's. A move that
   * cannot reach a given ratio may get 0.
   */
  double weigh(int moved, int onto, double at, double needed) {
    node = moved;
    target = onto;
    int joint = tree.parent(node);
    int[] own = history.jumps[node];
    double oldLength = tree.edgeLength(node);
    double length = at - tree.height(node);
    left = Jump.joined(history.jumps[joint], history.jumps[tree.sibling(node)]);
    old.place(
        left,
        tree.edgeLength(joint) / (tree.edgeLength(joint) + tree.edgeLength(tree.sibling(node))),
        oldLength);
    fresh.place(
        history.jumps[target],
        (tree.height(tree.parent(target)) - at) / tree.edgeLength(target),
        length);
    cross(tree.parent(joint), tree.parent(target));
    int withJumps = keepSitesAtStake(own);
    int keptJumps = own.length;
    double keptRate = rates.mean() * history.tips.length;
    // A site that had no jump at the old place can gain only what it paid for having none.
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
      int site = sites[i];
      int atJoint = Jump.stateAfter(history.jumps[joint], site, atOld[site]);
      allowed[i] = history.allowed(node, site, Jump.stateAfter(own, site, atJoint));
      ratio *=
          fresh.weigh(site, atNew[site], allowed[i]) / old.weigh(site, atOld[site], allowed[i]);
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

  /** Lists the sites with jumps between two mergers, or on either of the two edges. */
  private void cross(int from, int to) {
    count = 0;
    int depth = 0;
    for (int up = from, down = to; up != down; ) {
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
    while (depth > 0) {
      for (int jump : history.jumps[descent[--depth]]) {
        pass(Jump.site(jump), Jump.from(jump), Jump.to(jump));
      }
    }
    listUncrossed(left);
    listUncrossed(history.jumps[target]);
  }

  private void pass(int site, int from, int to) {
    if (!listed[site]) {
      listed[site] = true;
      atOld[site] = (byte) from;
      sites[count++] = site;
    }
    atNew[site] = (byte) to;
  }

  private void listUncrossed(int[] list) {
    for (int jump : list) {
      if (!listed[Jump.site(jump)]) {
        pass(Jump.site(jump), Jump.from(jump), Jump.from(jump));
      }
    }
  }

  /**
   * Drops the sites that were crossed back to where they started. Those with jumps at the old place
   * come first, and are counted.
   */
  private int keepSitesAtStake(int[] own) {
    int kept = 0;
    int withJumps = 0;
    for (int i = 0; i < count; i++) {
      int site = sites[i];
      listed[site] = false;
      boolean onLeft = Jump.touches(left, site);
      if (onLeft || atOld[site] != atNew[site] || Jump.touches(history.jumps[target], site)) {
        int slot = onLeft || Jump.touches(own, site) ? withJumps++ : kept;
        sites[kept++] = sites[slot];
        sites[slot] = site;
      }
    }
    count = kept;
    return withJumps;
  }

  /** The jumps that the subtree's edge would have. */
  int[] drawEdge() {
    int[] list = history.jumps[node];
    for (int i = 0; i < count; i++) {
      list = Jump.with(list, sites[i], fresh.draw(sites[i], atNew[sites[i]], allowed[i], random));
    }
    return list;
  }

  /** Makes the move, but for its height, with the jumps that {@link #drawEdge} gave. */
  void make(int[] list) {
    int[][] jumps = history.jumps;
    jumps[tree.sibling(node)] = left;
    jumps[tree.parent(node)] = fresh.upper;
    jumps[target] = fresh.lower;
    jumps[node] = list;
    tree.regraft(node, target);
  }
}
