package org.treezag.internal.persistent;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.internal.alignment.Diversity;
import org.treezag.internal.sparse.Differences;
import org.treezag.internal.sparse.SparseSequences;

/**
 * The samples as runs of sites where each differs from the consensus. Unlisted sites are spelt out,
 * and sites that no sample shows are left out, since they say nothing.
 */
public final class SparseTips {
  private static final int MOST_SITES = 1 << 24;

  final int leaves;
  final int states;

  /** The length of the locus, with the sites that are left out. */
  final int length;

  final byte[] consensus;

  /** The sites at which several states suit every sample. */
  final int[] unpinned;

  /** By leaf: the start, the end and the allowed states of each run. */
  private final int[][] runs;

  /** By site and state: the leaves known to have it, where it is not the consensus. */
  private final int[][][] carriers;

  /** Whether a site and two states fit in a {@link Jump}. */
  public static boolean canHold(Alignment data) {
    return data.alphabet().size() <= Jump.MOST_STATES && data.sites() <= MOST_SITES;
  }

  /** The number of stretches of sites between which some sample's run starts or ends. */
  public static int stretches(Alignment data) {
    SparseSequences rows = SparseSequences.of(data.sequences());
    BitSet borders = new BitSet();
    for (int row = 0; row < rows.size(); row++) {
      Differences differences = rows.differences(row);
      for (int run = 0; run < differences.size(); run++) {
        borders.set(differences.start(run));
        borders.set(differences.end(run));
      }
    }
    return borders.cardinality();
  }

  public SparseTips(Alignment data) {
    leaves = data.n();
    states = data.alphabet().size();
    length = data.sites();
    SparseSequences rows = SparseSequences.of(data.sequences());
    int[] common = Diversity.commonStates(data);
    int[] kept = IntStream.range(0, common.length).filter(site -> common[site] != all()).toArray();
    consensus = new byte[kept.length + length - common.length];
    for (int site = 0; site < kept.length; site++) {
      consensus[site] = (byte) data.alphabet().symbols().indexOf(rows.consensus(kept[site]));
    }
    for (int state = 0, site = kept.length; state < states; state++) {
      Arrays.fill(consensus, site, site + data.unlistedSites(state), (byte) state);
      site += data.unlistedSites(state);
    }
    unpinned =
        IntStream.range(0, kept.length)
            .filter(site -> Integer.bitCount(common[kept[site]]) > 1)
            .toArray();
    int[][] byHaplotype = new int[rows.size()][];
    Arrays.setAll(byHaplotype, row -> runsOf(rows.differences(row), kept, data.alphabet()));
    runs = new int[leaves][];
    Arrays.setAll(runs, leaf -> byHaplotype[data.haplotypeOf(leaf)]);
    carriers = new int[consensus.length][][];
    listCarriers();
  }

  private static int[] runsOf(Differences differences, int[] kept, Alphabet alphabet) {
    IntStream.Builder runs = IntStream.builder();
    for (int run = 0; run < differences.size(); run++) {
      int start = Sorted.countBelow(kept, differences.start(run));
      int end = Sorted.countBelow(kept, differences.end(run));
      if (start < end) {
        runs.add(start).add(end).add(alphabet.stateSet(differences.symbol(run)));
      }
    }
    return runs.build().toArray();
  }

  private void listCarriers() {
    Map<Integer, IntStream.Builder> lists = new HashMap<>();
    for (int leaf = 0; leaf < leaves; leaf++) {
      int carrier = leaf;
      forEachRun(
          leaf,
          (start, end, set) -> {
            for (int site = start; site < end && Integer.bitCount(set) == 1; site++) {
              lists
                  .computeIfAbsent(
                      Jump.of(site, 0, Integer.numberOfTrailingZeros(set)),
                      key -> IntStream.builder())
                  .add(carrier);
            }
          });
    }
    int[][] none = new int[states][0];
    Arrays.fill(carriers, none);
    lists.forEach(
        (allele, list) -> {
          int site = Jump.site(allele);
          carriers[site] = carriers[site].clone();
          carriers[site][Jump.to(allele)] = list.build().toArray();
        });
  }

  /** The set of every state. */
  int all() {
    return (1 << states) - 1;
  }

  int sites() {
    return consensus.length;
  }

  @FunctionalInterface
  interface RunVisitor {
    void visit(int start, int end, int set);
  }

  void forEachRun(int leaf, RunVisitor visitor) {
    for (int i = 0; i < runs[leaf].length; i += 3) {
      visitor.visit(runs[leaf][i], runs[leaf][i + 1], runs[leaf][i + 2]);
    }
  }

  /** The states that a leaf may have at a site. */
  int allowed(int leaf, int site) {
    int[] own = runs[leaf];
    int run = 0;
    for (int left = own.length / 3; left > 1; left -= left / 2) {
      run += own[3 * (run + left / 2)] <= site ? left / 2 : 0;
    }
    return own.length > 0 && own[3 * run] <= site && site < own[3 * run + 1]
        ? own[3 * run + 2]
        : 1 << consensus[site];
  }

  /** The leaves known to have a state at a site, in order. For the consensus it lists none. */
  int[] carriers(int site, int state) {
    return carriers[site][state];
  }
}
