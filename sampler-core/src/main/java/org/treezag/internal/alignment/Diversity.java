package org.treezag.internal.alignment;

import java.util.Arrays;
import org.treezag.data.Alignment;

/** The classical summaries of how much a sample varies. */
public final class Diversity {
  private Diversity() {}

  /** Watterson's estimate of theta for the whole locus. */
  public static double wattersonTheta(Alignment data) {
    double harmonic = 0;
    for (int i = 1; i < data.n(); i++) {
      harmonic += 1.0 / i;
    }
    return data.segregatingSites() / harmonic;
  }

  /** The sum over sites of the share of pairs that differ, among pairs whose states are known. */
  public static double nucleotideDiversity(Alignment data) {
    double diversity = 0;
    for (int site = 0; site < data.listedSites(); site++) {
      double known = 0;
      double squares = 0;
      for (int count : knownStates(data, site)) {
        known += count;
        squares += (double) count * count;
      }
      diversity += known > 1 ? (known * known - squares) / (known * (known - 1)) : 0;
    }
    return diversity;
  }

  /** Each state's share of the unambiguous symbols; equal shares if there are none. */
  public static double[] stateFrequencies(Alignment data) {
    double[] totals = new double[data.alphabet().size()];
    Arrays.setAll(totals, state -> (double) data.unlistedSites(state) * data.n());
    for (int site = 0; site < data.listedSites(); site++) {
      int[] known = knownStates(data, site);
      Arrays.setAll(totals, state -> totals[state] + known[state]);
    }
    double sum = Arrays.stream(totals).sum();
    return Arrays.stream(totals).map(t -> sum > 0 ? t / sum : 1.0 / totals.length).toArray();
  }

  /** By state, the number of samples that are known to have it at a listed site. */
  public static int[] knownStates(Alignment data, int site) {
    int[] known = new int[data.alphabet().size()];
    for (int haplotype = 0; haplotype < data.haplotypes(); haplotype++) {
      int set = data.stateSet(haplotype, site);
      if (Integer.bitCount(set) == 1) {
        known[Integer.numberOfTrailingZeros(set)] += data.count(haplotype);
      }
    }
    return known;
  }
}
