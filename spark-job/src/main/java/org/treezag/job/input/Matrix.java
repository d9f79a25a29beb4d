package org.treezag.job.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.internal.sparse.SparseSequences;

/**
 * What every reader returns: named rows of equal length, in an alphabet's own symbols.
 *
 * @param samples the name in the file of each row's sample, which its copies share
 * @param onlyVariableSites whether the format leaves out the sites that do not vary
 * @param variants what a VCF adds
 */
record Matrix(
    String format,
    Alphabet alphabet,
    List<String> names,
    List<String> samples,
    SparseSequences rows,
    boolean onlyVariableSites,
    @Nullable Variants variants) {

  /**
   * One entry for each column.
   *
   * @param ancestral the AA field's base, or N
   * @param warnings what only the calls themselves show
   */
  record Variants(
      String contig,
      List<Integer> positions,
      String reference,
      String ancestral,
      List<DataWarning> warnings) {}

  int columns() {
    return rows.sites();
  }

  /** The number by which the user knows a column. */
  int position(int column) {
    return variants == null ? column + 1 : variants.positions().get(column);
  }

  Matrix without(List<Integer> dropped) {
    boolean[] gone = new boolean[names.size()];
    dropped.forEach(row -> gone[row] = true);
    int[] kept = IntStream.range(0, gone.length).filter(row -> !gone[row]).toArray();
    return with(
        Arrays.stream(kept).mapToObj(names::get).toList(),
        Arrays.stream(kept).mapToObj(samples::get).toList(),
        kept);
  }

  /** The chosen rows, under new names. */
  Matrix with(List<String> newNames, List<String> newSamples, int[] chosen) {
    return new Matrix(
        format, alphabet, newNames, newSamples, rows.select(chosen), onlyVariableSites, variants);
  }

  static List<String> namesOfCopies(String name, int copies) {
    return copies == 1
        ? List.of(name)
        : IntStream.rangeClosed(1, copies).mapToObj(copy -> name + "." + copy).toList();
  }
}
