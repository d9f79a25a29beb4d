package org.treezag.job.input;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.job.input.Lines.Line;
import org.treezag.job.input.MatrixBuilder.Row;

/** Clustal: a title, and then blocks with a line for each sample and one of marks. */
final class ClustalReader {
  static final Pattern TITLE =
      Pattern.compile(
          "(?i)clustal.*|(muscle|kalign|probcons|msaprobs)\\b.*multiple sequence alignment.*");

  private static final Pattern MARKS = Pattern.compile("[\\s*:.]*+");

  /** A name, symbols, and perhaps a count of the bases so far. */
  private static final Pattern PIECE = Pattern.compile("\\s*+(\\S++)\\s++(\\S++)(\\s++\\d++)?");

  private ClustalReader() {}

  static Matrix read(Lines lines, @Nullable Alphabet expected) {
    MatrixBuilder matrix = new MatrixBuilder(lines.file());
    Map<String, Row> byName = new HashMap<>();
    lines.next();
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (MARKS.matcher(line.text()).matches()) {
        continue;
      }
      Matcher piece = PIECE.matcher(line.text());
      if (!piece.matches()) {
        throw lines.refusal(line, "expected a name and a stretch of its sequence, as in Clustal");
      }
      Row row = byName.get(piece.group(1));
      Row first = matrix.rows().isEmpty() ? null : matrix.rows().get(0);
      // Aligners shorten names, which can make two the same.
      if (row == null || (first != null && !row.equals(first) && row.length() >= first.length())) {
        row = matrix.add(piece.group(1), line.number());
        matrix.requireDistinctNames();
        byName.put(row.name(), row);
      }
      row.append(piece.group(2), line.number());
      lines.markData();
    }
    matrix.noteDots(lines::note);
    return matrix.build("Clustal", expected, false);
  }
}
