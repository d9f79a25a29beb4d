package org.treezag.job.input;

import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.job.input.Lines.Line;

/** Aligned FASTA. A sample's name is the whole of its {@code >} line. */
final class FastaReader {
  private FastaReader() {}

  static Matrix read(Lines lines, @Nullable Alphabet expected) {
    MatrixBuilder matrix = new MatrixBuilder(lines.file());
    MatrixBuilder.Row row = null;
    for (Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text().stripLeading();
      if (text.startsWith(">")) {
        row = matrix.add(text.substring(1).strip(), line.number());
      } else if (!isComment(text)) {
        if (row == null) {
          throw lines.refusal(line, "text before the first '>' line of a FASTA file");
        }
        row.append(text, line.number());
      }
    }
    return matrix.build("FASTA", expected, false);
  }

  static boolean isComment(String text) {
    return text.startsWith(";") || text.startsWith("#");
  }
}
