package org.treezag.internal.finite;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treezag.data.Alignment;
import org.treezag.internal.mutation.SiteModel;

/**
 * An alignment's different columns, and how many sites show each.
 *
 * <p>Arrays over patterns hold one run of {@link #stride} values per state. The padding is
 * all-unknown columns of weight 0.
 */
public final class SitePatterns {
  private final Alignment data;
  private final int states;
  private final int[][] columns;
  private final int[] weights;
  private final int stride;
  private final double[][] tips;

  /** Under a symmetric model, columns that differ only by relabelling are one pattern. */
  public SitePatterns(Alignment data, SiteModel sites) {
    this.data = data;
    states = data.alphabet().size();
    Map<IntBuffer, Integer> counted = new LinkedHashMap<>();
    for (int site = 0; site < data.listedSites() + states; site++) {
      int unlisted = site - data.listedSites();
      int weight = unlisted < 0 ? 1 : data.unlistedSites(unlisted);
      int[] column = new int[data.haplotypes()];
      for (int h = 0; h < column.length; h++) {
        column[h] = unlisted < 0 ? data.stateSet(h, site) : 1 << unlisted;
      }
      if (weight > 0) {
        int[] key = sites.isSymmetric() ? relabelled(column) : column;
        counted.merge(IntBuffer.wrap(key), weight, Integer::sum);
      }
    }
    // Equal weights lie together, so that they can share one logarithm.
    List<Map.Entry<IntBuffer, Integer>> sorted =
        counted.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
    columns = sorted.stream().map(entry -> entry.getKey().array()).toArray(int[][]::new);
    weights = sorted.stream().mapToInt(Map.Entry::getValue).toArray();
    stride = (columns.length + PatternLoops.BLOCK - 1) / PatternLoops.BLOCK * PatternLoops.BLOCK;
    tips = new double[data.haplotypes()][states * stride];
    for (int h = 0; h < tips.length; h++) {
      for (int i = 0; i < tips[h].length; i++) {
        int pattern = i % stride;
        tips[h][i] = pattern < columns.length ? (columns[pattern][h] >>> (i / stride)) & 1 : 1;
      }
    }
  }

  /** Numbers the states in their order of first appearance. */
  private int[] relabelled(int[] column) {
    int[] label = new int[states];
    int seen = 0;
    for (int i = 0; i < column.length + states; i++) {
      int set = i < column.length ? column[i] : 1 << (i - column.length);
      if (Integer.bitCount(set) == 1 && (seen & set) == 0) {
        label[Integer.numberOfTrailingZeros(set)] = Integer.bitCount(seen);
        seen |= set;
      }
    }
    return Arrays.stream(column)
        .map(
            set -> {
              int mapped = 0;
              for (int rest = set; rest != 0; rest &= rest - 1) {
                mapped |= 1 << label[Integer.numberOfTrailingZeros(rest)];
              }
              return mapped;
            })
        .toArray();
  }

  public Alignment data() {
    return data;
  }

  int states() {
    return states;
  }

  /** The number of patterns. */
  public int size() {
    return columns.length;
  }

  int stride() {
    return stride;
  }

  int weight(int pattern) {
    return weights[pattern];
  }

  int stateSet(int haplotype, int pattern) {
    return columns[pattern][haplotype];
  }

  /** A leaf's partial likelihoods, shared by all leaves of its haplotype. */
  double[] tip(int leaf) {
    return tips[data.haplotypeOf(leaf)];
  }

  /** How many samples allow each state at a pattern. */
  int[] support(int pattern) {
    int[] support = new int[states];
    for (int h = 0; h < data.haplotypes(); h++) {
      for (int state = 0; state < states; state++) {
        support[state] += ((columns[pattern][h] >>> state) & 1) * data.count(h);
      }
    }
    return support;
  }
}
