package org.treezag.job.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.internal.alignment.Diversity;
import org.treezag.internal.numeric.RandomStream;

/**
 * The data as the checks see it. A column has each sample's state, or {@link #UNKNOWN}. Of a large
 * alignment only a random share of the sites is taken, which bounds the cost.
 *
 * @param variable the columns that show two states, in order of site
 * @param share the share of the locus that they come from
 * @param gaps for some random sites, the samples whose state is unknown there
 */
record Columns(List<byte[]> variable, double share, List<int[]> gaps) {
  static final byte UNKNOWN = -1;

  private static final double MOST_STATES = 100_000;
  private static final double FEWEST_COLUMNS = 250;
  private static final int GAP_SITES = 256;

  static Columns of(Alignment data, RandomStream random) {
    int[][] known = Diversity.knownStates(data);
    int[] sites =
        IntStream.range(0, data.listedSites())
            .filter(site -> Arrays.stream(known).filter(carriers -> carriers[site] > 0).count() > 1)
            .toArray();
    double share = Math.min(1, Math.max(FEWEST_COLUMNS, MOST_STATES / data.n()) / sites.length);
    List<byte[]> variable = new ArrayList<>();
    for (int site : sites) {
      if (random.uniform() < share) {
        variable.add(column(data, site));
      }
    }
    List<int[]> gaps = new ArrayList<>();
    while (sites.length > 0 && gaps.size() < GAP_SITES) {
      byte[] column = column(data, random.below(data.listedSites()));
      gaps.add(IntStream.range(0, data.n()).filter(sample -> column[sample] == UNKNOWN).toArray());
    }
    return new Columns(variable, share, gaps);
  }

  private static byte[] column(Alignment data, int site) {
    byte[] column = new byte[data.n()];
    for (int sample = 0; sample < column.length; sample++) {
      int states = data.stateSet(data.haplotypeOf(sample), site);
      column[sample] =
          Integer.bitCount(states) == 1 ? (byte) Integer.numberOfTrailingZeros(states) : UNKNOWN;
    }
    return column;
  }

  /** By state, the number of samples that have it. */
  static int[] carriers(byte[] column, int states) {
    int[] carriers = new int[states];
    for (byte state : column) {
      if (state != UNKNOWN) {
        carriers[state]++;
      }
    }
    return carriers;
  }
}
