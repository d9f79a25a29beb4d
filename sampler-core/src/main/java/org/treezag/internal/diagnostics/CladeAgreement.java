package org.treezag.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.treezag.internal.numeric.RandomStream;

/**
 * Whether chains give the same frequencies to clades, by a permutation test.
 *
 * <p>Each chain is cut into a few long blocks. If all chains sample one law and forget their past
 * within a block, it does not matter which block came from which chain. Dealing whole blocks afresh
 * keeps the autocorrelation within them and the dependence between clades, and taking the worst
 * clade of each deal allows for their number.
 *
 * @param gap the largest difference between two chains in the frequency of any clade
 * @param p the chance that sampling noise alone sets the chains so far apart on some clade
 */
public record CladeAgreement(double gap, double p) {
  private static final CladeAgreement UNKNOWN = new CladeAgreement(Double.NaN, Double.NaN);
  private static final double P_LIMIT = 0.001;
  private static final int MOST_DEALS = 9999;

  /** Dealing stops once this many deals were as bad (Besag and Clifford's sequential test). */
  private static final int ENOUGH_AS_BAD = 10;

  /** A clade is in doubt if it is both found and missed in this share of one chain's trees. */
  private static final double LEAST_SHARE = 0.1;

  /**
   * Compares the last trees that all chains have as many of. NaN with one chain or too few trees.
   *
   * @param chains each chain's trees in time order, and each tree as one key for each of its clades
   */
  public static CladeAgreement of(List<List<long[]>> chains) {
    // The fewest blocks with which one stuck chain falls well under the limit on p.
    int blocks = chains.size() == 2 ? 8 : 6;
    int size = chains.stream().mapToInt(List::size).min().orElse(0) / blocks;
    if (chains.size() < 2 || size == 0) {
      return UNKNOWN;
    }
    List<long[]> trees =
        chains.stream()
            .flatMap(chain -> chain.subList(chain.size() - blocks * size, chain.size()).stream())
            .toList();
    long[] clades = inDoubt(trees, (int) Math.ceil(LEAST_SHARE * blocks * size));
    int[][] counts = new int[clades.length][chains.size() * blocks];
    for (int tree = 0; tree < trees.size(); tree++) {
      for (long key : trees.get(tree)) {
        int clade = Arrays.binarySearch(clades, key);
        if (clade >= 0) {
          counts[clade][tree / size]++;
        }
      }
    }
    int gap = Arrays.stream(counts).mapToInt(clade -> range(clade, blocks)).max().orElse(0);
    return new CladeAgreement((double) gap / (blocks * size), pValue(counts, blocks));
  }

  /** Whether the test could be made. */
  public boolean isKnown() {
    return !Double.isNaN(p);
  }

  /** Whether the chains differ by no more than sampling noise explains. */
  public boolean agrees() {
    return p >= P_LIMIT;
  }

  /** The clades that at least this many trees have and this many lack, in increasing order. */
  private static long[] inDoubt(List<long[]> trees, int least) {
    long[] keys = trees.stream().flatMapToLong(Arrays::stream).toArray();
    Arrays.sort(keys);
    LongStream.Builder clades = LongStream.builder();
    int start = 0;
    for (int end = 1; end <= keys.length; end++) {
      if (end == keys.length || keys[end] != keys[start]) {
        if (Math.min(end - start, trees.size() - (end - start)) >= least) {
          clades.add(keys[start]);
        }
        start = end;
      }
    }
    return clades.build().toArray();
  }

  private static int range(int[] byBlock, int blocks) {
    int[] byChain = new int[byBlock.length / blocks];
    for (int block = 0; block < byBlock.length; block++) {
      byChain[block / blocks] += byBlock[block];
    }
    Arrays.sort(byChain);
    return byChain[byChain.length - 1] - byChain[0];
  }

  private static double pValue(int[][] counts, int blocks) {
    if (counts.length == 0) {
      return 1;
    }
    double[][] scores =
        Arrays.stream(counts).map(CladeAgreement::standardised).toArray(double[][]::new);
    int[] order = IntStream.range(0, counts[0].length).toArray();
    // A deal that only reorders the chains is a tie, whatever the rounding.
    double observed = worstSpread(scores, order, blocks) * (1 - 1e-9);
    RandomStream random = new RandomStream(1);
    int asBad = 0;
    for (int deal = 1; deal <= MOST_DEALS; deal++) {
      for (int last = order.length - 1; last > 0; last--) {
        int other = random.below(last + 1);
        int block = order[other];
        order[other] = order[last];
        order[last] = block;
      }
      if (worstSpread(scores, order, blocks) >= observed && ++asBad == ENOUGH_AS_BAD) {
        return (double) asBad / deal;
      }
    }
    return (asBad + 1.0) / (MOST_DEALS + 1);
  }

  /** Centred and of length 1, so that each clade is judged against its own noise. */
  private static double[] standardised(int[] counts) {
    double mean = Arrays.stream(counts).average().orElseThrow();
    double norm = Math.sqrt(Arrays.stream(counts).mapToDouble(c -> (c - mean) * (c - mean)).sum());
    return Arrays.stream(counts).mapToDouble(c -> norm == 0 ? 0 : (c - mean) / norm).toArray();
  }

  /** The largest sum of squares between chains, when they get the blocks in this order. */
  private static double worstSpread(double[][] scores, int[] order, int blocks) {
    double worst = 0;
    for (double[] clade : scores) {
      double squares = 0;
      for (int first = 0; first < order.length; first += blocks) {
        double sum = 0;
        for (int block = first; block < first + blocks; block++) {
          sum += clade[order[block]];
        }
        squares += sum * sum;
      }
      worst = Math.max(worst, squares);
    }
    return worst;
  }
}
