package org.treezag.job.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.treezag.data.BadInputException;
import org.treezag.internal.sparse.Differences;
import org.treezag.job.input.MatrixBuilder.Row;

/**
 * The sites of a VCF in order of position, each held as the sequences that differ from REF.
 * Sequences are numbered as they appear, since a sample shows its ploidy only at its first call.
 */
final class VcfColumns {
  private static final int BLOCK_BYTES = 1 << 24;
  private static final int MOST_IN_A_BLOCK = 256;

  /** The sequences past {@code width} had not appeared yet. */
  private record Column(char ref, char ancestral, Differences calls, int width) {
    byte[] spelt(int sequences, byte late) {
      byte[] bases = new byte[sequences];
      Arrays.fill(bases, 0, width, (byte) ref);
      Arrays.fill(bases, width, sequences, late);
      calls.applyTo(bases);
      return bases;
    }
  }

  private final Map<Integer, Column> columns = new TreeMap<>();
  private long runs;

  /** The bases so far at a position. Several records may each give some of them. */
  byte[] open(int position, char ref, int sequences) {
    Column column = columns.get(position);
    if (column == null) {
      return filled(ref, sequences);
    }
    if (column.ref != ref) {
      throw new BadInputException("an earlier record has another REF at position " + position);
    }
    return column.spelt(sequences, (byte) ref);
  }

  void store(int position, char ref, char ancestral, byte[] bases) {
    Differences calls = Differences.between(filled(ref, bases.length), bases, bases.length);
    Column old = columns.get(position);
    char known = ancestral == 'N' && old != null ? old.ancestral : ancestral;
    columns.put(position, new Column(ref, known, calls, bases.length));
    runs += calls.size() - (old == null ? 0 : old.calls.size());
    Limits.requireReadable(bases.length, columns.size());
    Limits.requireSparse((long) bases.length * columns.size(), runs);
  }

  private static byte[] filled(char base, int length) {
    byte[] bases = new byte[length];
    Arrays.fill(bases, (byte) base);
    return bases;
  }

  /**
   * Turns the columns into rows, some at a time.
   *
   * @param sequenceOfRow the number of each row's sequence
   * @param uncalled whether a sequence that had not appeared has REF, and not N
   */
  void copyTo(List<Row> rows, List<Integer> sequenceOfRow, int sequences, boolean uncalled) {
    List<Column> all = new ArrayList<>(columns.values());
    int step = Math.min(MOST_IN_A_BLOCK, 1 + BLOCK_BYTES / sequences);
    byte[] piece = new byte[step];
    for (int from = 0; from < all.size(); from += step) {
      byte[][] block =
          all.subList(from, Math.min(all.size(), from + step)).stream()
              .map(column -> column.spelt(sequences, (byte) (uncalled ? column.ref : 'N')))
              .toArray(byte[][]::new);
      for (int row = 0; row < rows.size(); row++) {
        int sequence = sequenceOfRow.get(row);
        for (int site = 0; site < block.length; site++) {
          piece[site] = block[site][sequence];
        }
        rows.get(row).appendChecked(piece, block.length, rows.get(row).line());
      }
    }
  }

  Matrix.Variants variants(String contig, List<DataWarning> warnings) {
    StringBuilder reference = new StringBuilder();
    StringBuilder ancestral = new StringBuilder();
    for (Column column : columns.values()) {
      reference.append(column.ref);
      ancestral.append(column.ancestral);
    }
    return new Matrix.Variants(
        contig,
        List.copyOf(columns.keySet()),
        reference.toString(),
        ancestral.toString(),
        warnings);
  }
}
