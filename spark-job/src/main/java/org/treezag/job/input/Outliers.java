package org.treezag.job.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.treezag.data.Alphabet;

/** Finds sequences that lie farther from all others than a genealogy would put them. */
final class Outliers {
  /**
   * One long branch is natural, and in a small sample may be very long. With this ratio to the
   * rest, and {@link #SMALL_SAMPLE}, at most about 2% of coalescent samples have one, whatever
   * their size.
   */
  private static final double RATIO = 4;

  private static final double SMALL_SAMPLE = 14;

  /** Differences that chance adds to those expected. */
  private static final double NOISE = 2;

  private static final int LARGEST_GROUP_IN = 10;
  private static final int MOST_REALIGNED = 200;
  private static final int MOST_WARNINGS = 10;

  private final Matrix matrix;
  private final Distances distances;
  private final List<Integer> farthestFirst;

  private Outliers(Matrix matrix, Distances distances) {
    this.matrix = matrix;
    this.distances = distances;
    // A few known sites say too little to rank a sequence, unless many of them differ.
    farthestFirst =
        IntStream.range(0, matrix.names().size())
            .filter(
                row ->
                    distances.known(row) * 10L > matrix.columns()
                        || distances.differing(row) >= Realignment.FEWEST_DIFFERENCES)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -distances.share(row)))
            .toList();
  }

  static List<DataWarning> in(Matrix matrix, Distances distances) {
    return new Outliers(matrix, distances).warnings();
  }

  private List<DataWarning> warnings() {
    Map<String, String> messages = new LinkedHashMap<>();
    int far = countFar();
    Realignment realignment = null;
    for (int rank = 0; rank < farthestFirst.size(); rank++) {
      int row = farthestFirst.get(rank);
      String cure = "";
      if (rank < MOST_REALIGNED && mayBeMisplaced(row)) {
        realignment = realignment != null ? realignment : new Realignment(bytes(typical()));
        cure = realignment.cure(bytes(row));
      }
      if (rank < far || !cure.isEmpty()) {
        messages.putIfAbsent(matrix.samples().get(row), message(row, cure));
      }
    }
    List<DataWarning> warnings = new ArrayList<>();
    messages.values().stream()
        .limit(MOST_WARNINGS)
        .forEach(message -> warnings.add(new DataWarning("outlier", message)));
    List<String> more = messages.keySet().stream().skip(MOST_WARNINGS).toList();
    if (!more.isEmpty()) {
      warnings.add(
          new DataWarning(
              "outlier",
              "also far from the others: " + Words.names(more) + ". Leave them out with exclude"));
    }
    return warnings;
  }

  /** The number of sequences above a wide gap in distance. A group needs twice the gap of one. */
  private int countFar() {
    int n = farthestFirst.size();
    for (int group = Math.max(1, n / LARGEST_GROUP_IN); group >= 1 && n > 3; group--) {
      int last = farthestFirst.get(group - 1);
      double expected = distances.share(farthestFirst.get(group)) * distances.known(last) + NOISE;
      double ratio = (RATIO + SMALL_SAMPLE / (n - 3)) * Math.min(2, group);
      if (distances.differing(last) > ratio * expected) {
        return group;
      }
    }
    return 0;
  }

  private boolean mayBeMisplaced(int row) {
    return matrix.alphabet().equals(Alphabet.DNA)
        && !matrix.onlyVariableSites()
        && distances.differing(row) >= Realignment.FEWEST_DIFFERENCES;
  }

  /** A real sequence, since the consensus is a mixture if half the sequences are reversed. */
  private int typical() {
    return farthestFirst.stream()
        .min(Comparator.comparingInt(row -> distances.differing(row) - distances.known(row)))
        .orElseThrow();
  }

  private byte[] bytes(int row) {
    return matrix.rows().bytes(row);
  }

  private String message(int row, String cure) {
    return String.format(
        Locale.ROOT,
        "sample %s is far from the others: it differs from their consensus at %,d of its %,d known"
            + " sites, and the median sample at %,d. %s leave it out with exclude",
        Words.quote(matrix.samples().get(row)),
        distances.differing(row),
        distances.known(row),
        distances.differing(farthestFirst.get(farthestFirst.size() / 2)),
        cure.isEmpty()
            ? "If it is misaligned, a contaminant or an outgroup,"
            : cure + "; align it again, or");
  }
}
