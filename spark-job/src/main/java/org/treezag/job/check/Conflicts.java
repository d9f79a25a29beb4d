package org.treezag.job.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.RandomStream;

/**
 * Which pairs of sites show all four combinations of their two commonest states, and whether such
 * pairs lie far apart. On one tree the order of the sites is arbitrary, so the model's replicates
 * are the data's own sites, shuffled.
 */
final class Conflicts {
  private static final int MOST_SITES = 150;
  private static final int BLOCKS = 12;

  private record Split(int place, BitSet major, BitSet minor) {
    boolean conflictsWith(Split other) {
      return minor.intersects(other.minor)
          && minor.intersects(other.major)
          && major.intersects(other.minor)
          && major.intersects(other.major);
    }
  }

  /** For i above j: their conflict, less what each site's conflicts with all others predict. */
  private final double[][] excess;

  /** By distance in sites of this kind: its log, centred and scaled over the pairs. */
  private final double[] farness;

  private final double norm;

  Conflicts(List<byte[]> columns, int states, RandomStream random) {
    List<Split> splits = mostInformative(columns, states, random);
    int sites = splits.size();
    excess = new double[sites][];
    double[] counts = new double[sites];
    for (int i = 0; i < sites; i++) {
      excess[i] = new double[i];
      for (int j = 0; j < i; j++) {
        excess[i][j] = splits.get(i).conflictsWith(splits.get(j)) ? 1 : 0;
        counts[i] += excess[i][j];
        counts[j] += excess[i][j];
      }
    }
    // Fast sites conflict with everything, and may cluster at the ends, as in mitochondria.
    double total = Math.max(1, Arrays.stream(counts).sum());
    double squares = 0;
    for (int i = 0; i < sites; i++) {
      for (int j = 0; j < i; j++) {
        excess[i][j] -= counts[i] * counts[j] / total;
        squares += excess[i][j] * excess[i][j];
      }
    }
    norm = sites < 3 ? 0 : Math.sqrt(squares);
    farness = farness(sites);
  }

  private static List<Split> mostInformative(
      List<byte[]> columns, int states, RandomStream random) {
    List<Split> splits = new ArrayList<>();
    // Shuffled, so that ties are not broken by place.
    for (int place : shuffled(columns.size(), random)) {
      byte[] column = columns.get(place);
      int[] carriers = Columns.carriers(column, states);
      List<Integer> commonest =
          IntStream.range(0, states)
              .boxed()
              .sorted(Comparator.comparingInt(state -> -carriers[state]))
              .toList();
      if (carriers[commonest.get(1)] > 1) {
        splits.add(
            new Split(place, having(column, commonest.get(0)), having(column, commonest.get(1))));
      }
    }
    return splits.stream()
        .sorted(Comparator.comparingInt(split -> -split.minor.cardinality()))
        .limit(MOST_SITES)
        .sorted(Comparator.comparingInt(Split::place))
        .toList();
  }

  private static BitSet having(byte[] column, int state) {
    BitSet samples = new BitSet();
    IntStream.range(0, column.length)
        .filter(sample -> column[sample] == state)
        .forEach(samples::set);
    return samples;
  }

  private static double[] farness(int sites) {
    double pairs = sites * (sites - 1) / 2.0;
    double mean =
        IntStream.range(1, sites).mapToDouble(d -> (sites - d) * FastMath.log(d)).sum() / pairs;
    double[] centred = IntStream.range(0, sites).mapToDouble(d -> FastMath.log(d) - mean).toArray();
    double squares =
        IntStream.range(1, sites).mapToDouble(d -> (sites - d) * centred[d] * centred[d]).sum();
    return Arrays.stream(centred).map(value -> value / Math.sqrt(squares)).toArray();
  }

  /** The correlation of conflict with distance in the data; 0 if no sites conflict. */
  double observed() {
    return correlation(IntStream.range(0, excess.length).toArray());
  }

  /** Neighbours stay together, since they also agree when one event or error changes several. */
  double replicate(RandomStream random) {
    int size = Math.max(1, excess.length / BLOCKS);
    int[] blocks = shuffled(excess.length / size, random);
    return correlation(
        IntStream.range(0, excess.length)
            .map(
                site ->
                    site / size < blocks.length ? blocks[site / size] * size + site % size : site)
            .toArray());
  }

  private double correlation(int[] places) {
    if (norm == 0) {
      return 0;
    }
    double sum = 0;
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j < i; j++) {
        sum += excess[i][j] * farness[Math.abs(places[i] - places[j])];
      }
    }
    return sum / norm;
  }

  private static int[] shuffled(int count, RandomStream random) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.below(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}
