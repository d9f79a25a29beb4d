package org.treezag.reference;

import java.util.HashMap;
import java.util.Map;
import org.treezag.data.Alignment;
import org.treezag.internal.prior.Prior;

/** The flip rates and bounds of the paper's section 4. */
public final class PlainInfiniteSites extends PlainTreeTarget {
  private final Map<Long, Integer> mutations;
  private final int total;

  public PlainInfiniteSites(Alignment data, Prior.Sloped prior) {
    super(data.n(), prior);
    mutations = mutationsByClade(data);
    total = mutations.values().stream().mapToInt(count -> count).sum();
  }

  /** How many columns each set of carriers has. */
  public static Map<Long, Integer> mutationsByClade(Alignment data) {
    Map<Long, Integer> mutations = new HashMap<>();
    for (int site = 0; site < data.sites(); site++) {
      long carriers = 0;
      for (int leaf = 0; leaf < data.n(); leaf++) {
        carriers |= data.haplotype(data.haplotypeOf(leaf)).charAt(site) == '1' ? 1L << leaf : 0;
      }
      if (carriers != 0 && Long.bitCount(carriers) < data.n()) {
        mutations.merge(carriers, 1, Integer::sum);
      }
    }
    return mutations;
  }

  @Override
  boolean vanishesAtZero(Topology tree, int i) {
    if (i == theta) {
      return total > 0;
    }
    Topology.Merger top = tree.mergers().get(i);
    return i == 0
        ? mutations.containsKey(top.first()) || mutations.containsKey(top.second())
        : tree.isNested(i) && mutations.containsKey(tree.mergers().get(i - 1).clade());
  }

  @Override
  double likelihoodSlope(
      Topology tree, double[] x, double[] v, int i, double duration, boolean greatest) {
    double rate = extreme(x[theta], v[theta], duration, !greatest);
    double slope = i != theta ? -(n - i) * rate / 2 : total == 0 ? 0 : total / rate;
    for (Topology.Edge edge : tree.edges()) {
      double length = extreme(edge.sum(x), edge.sum(v), duration, !greatest);
      if (i == theta) {
        slope -= length / 2;
      } else if (edge.spans(i) && mutations.containsKey(edge.clade())) {
        slope += mutations.get(edge.clade()) / length;
      }
    }
    return slope;
  }
}
