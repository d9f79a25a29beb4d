package org.treezag.internal.alignment;

import java.util.Arrays;
import org.treezag.data.Alignment;
import org.treezag.internal.sparse.SparseSequences;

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
    int[][] carriers = knownStates(data);
    for (int site = 0; site < data.listedSites(); site++) {
      double known = 0;
      double squares = 0;
      for (int[] ofState : carriers) {
        known += ofState[site];
        squares += (double) ofState[site] * ofState[site];
      }
      diversity += known > 1 ? (known * known - squares) / (known * (known - 1)) : 0;
    }
    return diversity;
  }

  /** Each state's share of the unambiguous symbols; equal shares if there are none. */
  public static double[] stateFrequencies(Alignment data) {
    double[] totals = new double[data.alphabet().size()];
    int[][] known = knownStates(data);
    Arrays.setAll(
        totals,
        state ->
            (double) data.unlistedSites(state) * data.n()
                + Arrays.stream(known[state]).asLongStream().sum());
    double sum = Arrays.stream(totals).sum();
    return Arrays.stream(totals).map(t -> sum > 0 ? t / sum : 1.0 / totals.length).toArray();
  }

  /** By listed site, the states that suit every sample. */
  public static int[] commonStates(Alignment data) {
    return SparseSequences.of(data.sequences())
        .intersect(symbol -> data.alphabet().stateSet((char) symbol));
  }

  /** By state and listed site, the number of samples that are known to have it. */
  public static int[][] knownStates(Alignment data) {
    SparseSequences haplotypes = SparseSequences.of(data.sequences());
    return data.alphabet()
        .symbols()
        .chars()
        .mapToObj(state -> haplotypes.carriers((char) state, data::count))
        .toArray(int[][]::new);
  }
}
