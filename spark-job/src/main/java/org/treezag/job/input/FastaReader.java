package org.treezag.job.input;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.job.input.Lines.Line;

/** Aligned FASTA. A sample's name is the whole of its {@code >} line. */
final class FastaReader {
  private static final int ROWS_TO_JUDGE = 100;

  private FastaReader() {}

  /** MAPLE starts as FASTA does, and shows itself at its first difference from the reference. */
  static Matrix read(
      Lines lines, @Nullable Alphabet expected, ReadOptions options, Consumer<String> notes) {
    MatrixBuilder matrix = new MatrixBuilder(lines.file());
    MatrixBuilder.Row row = null;
    boolean mayBeMaple = expected == null || expected.equals(Alphabet.DNA);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text().stripLeading();
      if (text.startsWith(">")) {
        // A large unaligned file is refused early, once there are rows enough to blame the right
        // one.
        if (row != null
            && !mayBeMaple
            && matrix.rows().size() >= ROWS_TO_JUDGE
            && row.length() != matrix.rows().get(0).length()) {
          matrix.requireAligned();
        }
        row = matrix.add(text.substring(1).strip(), line.number());
      } else if (!isComment(text)) {
        if (row == null) {
          throw lines.refusal(line, "text before the first '>' line of a FASTA file");
        }
        if (mayBeMaple && row.length() == 0 && MapleReader.isDifference(text)) {
          lines.putBack(line);
          return MapleReader.read(lines, matrix.rows(), options.reference(), notes);
        }
        mayBeMaple = mayBeMaple && matrix.rows().size() == 1;
        row.append(text, line.number());
        lines.markData();
      }
    }
    matrix.noteDots(lines::note);
    return matrix.build("FASTA", expected, false);
  }

  static boolean isComment(String text) {
    return text.startsWith(";") || text.startsWith("#");
  }
}
