package org.treezag.internal.finite;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.treezag.data.Alignment;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.tree.CladeHierarchy;
import org.treezag.internal.tree.RankedTree;

/** Random trees that explain an alignment with few mutations, but not all in the same way. */
public final class StartingTrees {
  private record Allele(BitSet carriers, double priority) {}

  private StartingTrees() {}

  /**
   * Takes a random sample's states as ancestral, and groups the carriers of each other state. Where
   * sites conflict, chance decides which of them gets a single origin.
   */
  public static void draw(RankedTree tree, SitePatterns patterns, RandomStream random) {
    Alignment data = patterns.data();
    int ancestor = data.haplotypeOf(random.below(data.n()));
    List<Allele> alleles = new ArrayList<>();
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      int ancestral = ancestralState(patterns, ancestor, pattern);
      for (int state = 0; state < patterns.states(); state++) {
        BitSet carriers = new BitSet();
        for (int h = 0; h < data.haplotypes(); h++) {
          carriers.set(h, state != ancestral && patterns.stateSet(h, pattern) == 1 << state);
        }
        if (!carriers.isEmpty()) {
          alleles.add(new Allele(carriers, carriers.cardinality() + random.uniform()));
        }
      }
    }
    alleles.sort(Comparator.comparingDouble(Allele::priority).reversed());
    CladeHierarchy hierarchy = new CladeHierarchy(data.haplotypes());
    alleles.forEach(allele -> hierarchy.add(allele.carriers));
    hierarchy.drawTree(tree, data::haplotypeOf, random);
  }

  /** The commonest state among those that the ancestor allows. */
  private static int ancestralState(SitePatterns patterns, int ancestor, int pattern) {
    int allowed = patterns.stateSet(ancestor, pattern);
    int[] support = patterns.support(pattern);
    int best = Integer.numberOfTrailingZeros(allowed);
    for (int state = 0; state < support.length; state++) {
      if (((allowed >>> state) & 1) != 0 && support[state] > support[best]) {
        best = state;
      }
    }
    return best;
  }
}
