package org.treezag.internal.persistent;

import java.util.Arrays;
import org.treezag.internal.moves.Move;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.tuning.Tally;

/**
 * Regrafts across mutations, at the merger's own height. From the lowest rank up, each merger
 * offers one child a place nearby, which lets a sample roam where it lacks sites, and a place
 * beside another carrier of one of its own mutations, which tries another explanation of a repeated
 * mutation.
 */
public final class Leaps implements Move {
  /** The chance of a leap toward any sample at all, by which every leap can be undone. */
  private static final double ANYWHERE = 1.0 / 64;

  private final Position position;
  private final RankedTree tree;
  private final RandomStream random;
  private final SparseHistory history;
  private final Reattachment reattachment;
  private final Tally tally;

  /** By node that the sweep has passed: its number of leaves. */
  private final int[] sizes;

  public Leaps(Position position, SparseHistory history, SiteUrn rates, Controls controls) {
    this.position = position;
    this.history = history;
    tree = position.tree;
    random = position.random;
    reattachment = new Reattachment(position, history, rates);
    tally = controls.tally(Controls.REGRAFTS);
    sizes = new int[tree.nodes()];
    Arrays.fill(sizes, 1);
  }

  @Override
  public void make() {
    for (int r = 0; r < tree.leaves() - 2; r++) {
      int joint = tree.merger(r);
      leapNearby(tree.child(joint, random.coin() ? 1 : 0));
      leapToCarrier(tree.child(joint, random.coin() ? 1 : 0));
      sizes[joint] = sizes[tree.child(joint, 0)] + sizes[tree.child(joint, 1)];
      position.afterMove();
    }
  }

  /** A walk that tosses a coin at each merger and never turns back is as likely as its reverse. */
  private void leapNearby(int node) {
    double level = tree.height(tree.parent(node));
    int from = tree.parent(node);
    while (from != tree.root() && random.coin()) {
      from = tree.parent(from);
    }
    if (from == tree.root()) {
      return;
    }
    int target = tree.sibling(from);
    while (target >= tree.leaves() && tree.height(target) > level) {
      target = tree.child(target, random.coin() ? 1 : 0);
    }
    if (tree.height(target) < level
        && tally.count(random.uniform() < reattachment.weigh(node, target))) {
      reattachment.make(reattachment.drawEdge());
    }
  }

  /**
   * Aims at a sample's lineage. The reverse aims at a uniform sample of the lineage that is left.
   */
  private void leapToCarrier(int node) {
    int aim = drawAim(history.jumps[node]);
    int joint = tree.parent(node);
    if (aim == RankedTree.NONE || tree.height(aim) >= tree.height(joint)) {
      return;
    }
    int target = aim;
    while (tree.rank(tree.parent(target)) < tree.rank(joint)) {
      target = tree.parent(target);
    }
    if (tree.parent(target) == joint) {
      return;
    }
    int left = tree.sibling(node);
    double needed =
        random.uniform()
            * chanceOfAim(history.jumps[node], aim)
            * sizes[target]
            / (sizes[left] * reattachment.weigh(node, target));
    int[] list = needed < 1 ? reattachment.drawEdge() : Jump.NONE;
    if (tally.count(needed < 1 && needed < chanceOfAim(list, anyLeafUnder(left)))) {
      reattachment.make(list);
    }
  }

  private int drawAim(int[] list) {
    if (random.uniform() < ANYWHERE) {
      return random.below(tree.leaves());
    }
    if (list.length == 0) {
      return RankedTree.NONE;
    }
    int jump = list[random.below(list.length)];
    if (isReversal(jump)) {
      return random.below(tree.leaves());
    }
    int[] carriers = carriers(jump);
    return carriers.length == 0 ? RankedTree.NONE : carriers[random.below(carriers.length)];
  }

  private double chanceOfAim(int[] list, int aim) {
    double sum = 0;
    for (int jump : list) {
      int[] carriers = carriers(jump);
      sum +=
          isReversal(jump)
              ? 1.0 / tree.leaves()
              : Arrays.binarySearch(carriers, aim) >= 0 ? 1.0 / carriers.length : 0;
    }
    return ANYWHERE / tree.leaves() + (1 - ANYWHERE) * sum / Math.max(1, list.length);
  }

  /** Most samples carry the consensus, so they are not listed. */
  private boolean isReversal(int jump) {
    return Jump.from(jump) != Jump.to(jump)
        && Jump.to(jump) == history.tips.consensus[Jump.site(jump)];
  }

  private int[] carriers(int jump) {
    return Jump.from(jump) == Jump.to(jump)
        ? Jump.NONE
        : history.tips.carriers(Jump.site(jump), Jump.to(jump));
  }

  private int anyLeafUnder(int top) {
    int node = top;
    while (node >= tree.leaves()) {
      node = tree.child(node, random.below(sizes[node]) < sizes[tree.child(node, 0)] ? 0 : 1);
    }
    return node;
  }
}
