package org.treezag.internal.tree;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.treezag.internal.numeric.RandomStream;

/**
 * Nested groups of haplotypes, from which random trees that keep each group as a clade are drawn.
 * Group 0 holds everything.
 */
public final class CladeHierarchy {
  private final int[] smallestGroup;
  private final List<Integer> enclosing = new ArrayList<>(List.of(RankedTree.NONE));

  /** One group that holds all the haplotypes. */
  public CladeHierarchy(int haplotypes) {
    smallestGroup = new int[haplotypes];
  }

  /**
   * Whether an allele's carriers all lie in one smallest group, so that one mutation explains it.
   */
  public boolean fits(BitSet carriers) {
    int group = smallestGroup[carriers.nextSetBit(0)];
    return carriers.stream().allMatch(h -> smallestGroup[h] == group);
  }

  /**
   * Groups the carriers of an allele, separately inside each group that they lie in. Add alleles
   * from the commonest to the rarest.
   */
  public void add(BitSet carriers) {
    Map<Integer, Integer> subgroups = new HashMap<>();
    for (int h = carriers.nextSetBit(0); h >= 0; h = carriers.nextSetBit(h + 1)) {
      smallestGroup[h] = subgroups.computeIfAbsent(smallestGroup[h], this::newGroupInside);
    }
  }

  private int newGroupInside(int group) {
    enclosing.add(group);
    return enclosing.size() - 1;
  }

  /**
   * Fills an empty tree with Kingman's merger times, and random mergers that respect the groups.
   *
   * @return for each group, the node whose clade it is
   */
  public int[] drawTree(RankedTree tree, IntUnaryOperator haplotypeOf, RandomStream random) {
    Draw draw = new Draw();
    int n = tree.leaves();
    for (int leaf = 0; leaf < n; leaf++) {
      draw.lineages.get(smallestGroup[haplotypeOf.applyAsInt(leaf)]).add(leaf);
    }
    for (int group = enclosing.size() - 1; group >= 0; group--) {
      draw.closeIfWhole(group);
    }
    double height = 0;
    for (int r = 0; r < n - 1; r++) {
      int group = random.choose(draw.pairs, draw.pairs.length);
      List<Integer> lineages = draw.lineages.get(group);
      height += random.exponential() * 2 / ((double) (n - r) * (n - r - 1));
      lineages.add(tree.merge(r, take(lineages, random), take(lineages, random), height));
      for (int g = group; g != RankedTree.NONE && draw.closeIfWhole(g); ) {
        g = enclosing.get(g);
      }
    }
    return draw.nodeOf;
  }

  private static int take(List<Integer> lineages, RandomStream random) {
    int last = lineages.size() - 1;
    int taken = lineages.set(random.below(last + 1), lineages.get(last));
    lineages.remove(last);
    return taken;
  }

  /** The lineages that are free to merge inside each group. */
  private final class Draw {
    final List<List<Integer>> lineages = new ArrayList<>();
    final double[] pairs = new double[enclosing.size()];
    final int[] openSubgroups = new int[enclosing.size()];
    final int[] nodeOf = new int[enclosing.size()];

    Draw() {
      for (int outer : enclosing) {
        lineages.add(new ArrayList<>());
        if (outer != RankedTree.NONE) {
          openSubgroups[outer]++;
        }
      }
    }

    /** Hands a group's last lineage to the group around it. */
    boolean closeIfWhole(int group) {
      int count = lineages.get(group).size();
      pairs[group] = count * (count - 1.0);
      if (count != 1 || openSubgroups[group] > 0) {
        return false;
      }
      nodeOf[group] = lineages.get(group).get(0);
      int outer = enclosing.get(group);
      if (outer != RankedTree.NONE) {
        lineages.get(outer).add(nodeOf[group]);
        openSubgroups[outer]--;
      }
      return true;
    }
  }
}
