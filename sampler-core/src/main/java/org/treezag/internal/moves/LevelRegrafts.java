package org.treezag.internal.moves;

import java.util.Arrays;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Regrafts that keep the merger's height, given the mutation counts.
 *
 * <p>A region is a largest set of mergers joined by edges without mutations, and is named by its
 * highest merger. From the lowest rank up, each merger keeps one child and tries another lineage of
 * its region as the second. The lineages on offer are the same after the move, so it is symmetric.
 */
public final class LevelRegrafts implements Move {
  private final RankedTree tree;
  private final RandomStream random;
  private final EdgeCounts counts;
  private final LengthRatio ratio;

  /** By merger: its region. */
  private final int[] region;

  /** Each region's present lineages are a run of {@code pool}, from its start up to its end. */
  private final int[] pool;

  private final int[] start;
  private final int[] end;
  private final int[] slotOf;

  public LevelRegrafts(Position position, EdgeCounts counts) {
    tree = position.tree;
    random = position.random;
    this.counts = counts;
    ratio = new LengthRatio(tree, counts);
    region = new int[tree.nodes()];
    pool = new int[tree.nodes()];
    start = new int[tree.nodes()];
    end = new int[tree.nodes()];
    slotOf = new int[tree.nodes()];
  }

  /** Tries one regraft at every merger. */
  @Override
  public void make() {
    findRegions();
    int entered = 0;
    for (int r = 0; r < tree.leaves() - 2; r++) {
      int joint = tree.merger(r);
      while (entered < tree.leaves() && tree.height(tree.leaf(entered)) <= tree.height(joint)) {
        enter(tree.leaf(entered++));
      }
      int home = region[joint];
      int side = random.coin() ? 1 : 0;
      int kept = tree.child(joint, side);
      int released = tree.child(joint, 1 - side);
      leave(kept, home);
      leave(released, home);
      if (end[home] > start[home]) {
        int slot = start[home] + random.below(end[home] - start[home]);
        int target = pool[slot];
        ratio.stretch(released, tree.edgeLength(joint));
        ratio.stretch(target, tree.height(joint) - tree.height(tree.parent(target)));
        if (ratio.decide(random)) {
          tree.regraft(kept, target);
          pool[slot] = released;
          slotOf[released] = slot;
        }
      }
      enter(joint);
    }
  }

  private void findRegions() {
    int n = tree.leaves();
    Arrays.fill(end, n, end.length, 0);
    for (int r = n - 2; r >= 0; r--) {
      int node = tree.merger(r);
      region[node] = r == n - 2 || counts.on(node) > 0 ? node : region[tree.parent(node)];
      end[region[node]] += 2;
    }
    int used = 0;
    for (int node = n; node < end.length; node++) {
      start[node] = used;
      used += end[node];
      end[node] = start[node];
    }
  }

  private void enter(int lineage) {
    int slot = end[region[tree.parent(lineage)]]++;
    pool[slot] = lineage;
    slotOf[lineage] = slot;
  }

  private void leave(int lineage, int home) {
    int last = pool[--end[home]];
    pool[slotOf[lineage]] = last;
    slotOf[last] = slotOf[lineage];
  }
}
