package org.treezag.internal.infinite;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.treezag.data.Alignment;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.tree.CladeHierarchy;
import org.treezag.internal.tree.RankedTree;

/** The clades that 0/1 data imply when 0 is ancestral and every site mutated once. */
public final class PerfectPhylogeny {
  /** Two columns, counted from 0, whose carriers overlap with neither set inside the other. */
  public record Conflict(int first, int second) {}

  private record Clade(BitSet carriers, List<Integer> columns) {}

  private final Alignment data;
  private final List<Clade> clades = new ArrayList<>();

  /** Collects the columns by their carriers. A constant column is no mutation. */
  public PerfectPhylogeny(Alignment data) {
    this.data = data;
    Map<BitSet, List<Integer>> columns = new LinkedHashMap<>();
    for (int site = 0; site < data.listedSites(); site++) {
      BitSet carriers = new BitSet();
      for (int h = 0; h < data.haplotypes(); h++) {
        carriers.set(h, data.stateSet(h, site) == 1 << 1);
      }
      if (!carriers.isEmpty() && carriers.cardinality() < data.haplotypes()) {
        columns.computeIfAbsent(carriers, key -> new ArrayList<>()).add(site);
      }
    }
    columns.forEach((carriers, sites) -> clades.add(new Clade(carriers, sites)));
    clades.sort(Comparator.comparingInt(clade -> -clade.carriers.cardinality()));
  }

  /** Two columns that no one tree explains, if there are any. */
  public static Optional<Conflict> findConflict(Alignment data) {
    List<Clade> clades = new PerfectPhylogeny(data).clades;
    CladeHierarchy hierarchy = new CladeHierarchy(data.haplotypes());
    for (Clade clade : clades) {
      if (!hierarchy.fits(clade.carriers)) {
        int column = clade.columns.get(0);
        return clades.stream()
            .filter(other -> cross(clade.carriers, other.carriers))
            .map(other -> other.columns.get(0))
            .min(Comparator.naturalOrder())
            .map(other -> new Conflict(Math.min(column, other), Math.max(column, other)));
      }
      hierarchy.add(clade.carriers);
    }
    return Optional.empty();
  }

  private static boolean cross(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.and(second);
    return !both.isEmpty() && !both.equals(first) && !both.equals(second);
  }

  /** Fills an empty tree at random so that it fits the data, and places the mutations on it. */
  public EdgeCounts drawTree(RankedTree tree, RandomStream random) {
    CladeHierarchy hierarchy = new CladeHierarchy(data.haplotypes());
    clades.forEach(clade -> hierarchy.add(clade.carriers));
    int[] nodeOf = hierarchy.drawTree(tree, data::haplotypeOf, random);
    EdgeCounts counts = new EdgeCounts(tree.nodes());
    for (int i = 0; i < clades.size(); i++) {
      counts.add(nodeOf[i + 1], clades.get(i).columns.size());
    }
    counts.index();
    return counts;
  }
}
