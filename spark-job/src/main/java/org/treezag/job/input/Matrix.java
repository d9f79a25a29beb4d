package org.treezag.job.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;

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
    List<String> rows,
    boolean onlyVariableSites,
    @Nullable Variants variants) {

  /**
   * One entry for each column.
   *
   * @param ancestral the AA field's base, or N
   */
  record Variants(String contig, List<Integer> positions, String reference, String ancestral) {}

  int columns() {
    return rows.get(0).length();
  }

  /** The number by which the user knows a column. */
  int position(int column) {
    return variants == null ? column + 1 : variants.positions().get(column);
  }
}
