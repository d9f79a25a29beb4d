package org.treezag.internal.persistent;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.demography.LineageIndex;
import org.treezag.internal.moves.Move;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.tuning.Tally;

/**
 * Regrafts across mutations. Each subtree is offered a place nearby, which lets a sample roam where
 * it lacks sites, and a place beside another carrier of one of its own mutations, which tries
 * another explanation of a repeated mutation.
 */
public final class Leaps implements Move {
  /**
   * The chance of a leap toward any sample at all. Only these give a clade's mutation a second
   * origin, so they set the pace of the leaps that take one away.
   */
  private static final double ANYWHERE = 1.0 / 3;

  private final RankedTree tree;
  private final RandomStream random;
  private final SparseHistory history;
  private final Reattachment reattachment;
  private final Tally tally;

  private final LineageIndex lineages;
  private final SiteUrn rates;

  /** By node: its number of leaves. */
  private final int[] sizes;

  public Leaps(Position position, SparseHistory history, SiteUrn rates, Controls controls) {
    this.history = history;
    tree = position.tree;
    random = position.random;
    reattachment = new Reattachment(position, history, rates);
    tally = controls.tally(Controls.REGRAFTS);
    this.rates = rates;
    lineages = new LineageIndex(tree, position.coalescent, position.model.demography());
    sizes = new int[tree.nodes()];
    Arrays.fill(sizes, 1);
  }

  @Override
  public void make() {
    for (int r = 0; r < tree.leaves() - 2; r++) {
      leapNearby(tree.child(tree.merger(r), random.coin() ? 1 : 0));
    }
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      sizes[node] = sizes[tree.child(node, 0)] + sizes[tree.child(node, 1)];
    }
    lineages.open();

    for (int node = 0; node < tree.nodes(); node++) {
      if (node != tree.root() && tree.parent(node) != tree.root()) {
        leapToCarrier(node);
      }
    }
    lineages.close();
  }

  /**
   * Keeps the merger's height. A walk that tosses a coin at each merger and never turns back is as
   * likely as its reverse.
   */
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
    double needed = random.uniform();
    if (tree.height(target) < level
        && tally.count(needed < reattachment.weigh(node, target, level, needed))) {
      reattachment.make(reattachment.drawEdge());
    }
  }

  /**
   * Aims at a point on a sample's lineage. The reverse aims at a uniform sample of the lineage that
   * is left.
   */
  private void leapToCarrier(int node) {
    int aim = drawAim(history.jumps[node]);
    if (aim == RankedTree.NONE || aim == node) {
      return;
    }
    int joint = tree.parent(node);
    int left = tree.sibling(node);
    int[] own = history.jumps[node];
    double at = Math.max(tree.height(node), tree.height(aim)) + random.exponential() / decay(own);
    int target = aim;

    while (target != node && target != tree.root() && tree.height(tree.parent(target)) <= at) {
      target = tree.parent(target);
    }
    if (target == node
        || target == left
        || target == joint
        || target == tree.root()
        || !(at > Math.max(tree.height(target), tree.height(node)))) {
      return;
    }
    double forward =
        density(own, node, aim, at) * (sizes[target] - (isUnder(joint, target) ? sizes[node] : 0));
    double needed =
        random.uniform() * forward / (FastMath.exp(lineages.change(joint, at)) * sizes[left]);
    // Most leaps would fail even if their reverse had the highest density that one can have.
    needed /= reattachment.weigh(node, target, at, needed / decay(Jump.NONE));
    boolean hopeful = needed < decay(Jump.NONE);
    int[] list = hopeful ? reattachment.drawEdge() : own;
    if (tally.count(
        hopeful && needed < density(list, node, anyLeafUnder(left), tree.height(joint)))) {
      addToAncestors(node, -sizes[node]);
      reattachment.make(list);
      lineages.move(joint);
      sizes[joint] = sizes[target];
      addToAncestors(node, sizes[node]);
    }
  }

  /** An edge is about as long as its jumps need. */
  private double decay(int[] list) {
    return rates.jumpRate() * history.tips.length / (1 + list.length);
  }

  private double density(int[] list, int node, int aim, double at) {
    return chanceOfAim(list, aim)
        * decay(list)
        * FastMath.exp(-decay(list) * (at - Math.max(tree.height(node), tree.height(aim))));
  }

  private boolean isUnder(int node, int top) {
    int reached = node;
    while (tree.height(reached) < tree.height(top)) {
      reached = tree.parent(reached);
    }
    return reached == top;
  }

  private void addToAncestors(int node, int leaves) {
    for (int above = tree.parent(node); above != RankedTree.NONE; above = tree.parent(above)) {
      sizes[above] += leaves;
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
