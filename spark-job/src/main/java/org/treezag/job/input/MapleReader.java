package org.treezag.job.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.job.input.Lines.Line;
import org.treezag.job.input.MatrixBuilder.Row;

/**
 * MAPLE (De Maio et al. 2023): a reference, and then each sample's differences from it, as a
 * symbol, a position and perhaps a length.
 */
final class MapleReader {
  static final String FORMAT = "MAPLE";

  private static final Pattern DIFFERENCE =
      Pattern.compile("([A-Za-z?-])\\s++([1-9]\\d*+)(?:\\s++([1-9]\\d*+))?");

  private final Lines lines;
  private final byte[] reference;
  private final byte[] sequence;
  private final MatrixBuilder matrix;
  private @Nullable Row row;
  private int covered;

  private MapleReader(Lines lines, String bases) {
    this.lines = lines;
    this.reference = bases.getBytes(ISO_8859_1);
    this.sequence = new byte[reference.length];
    this.matrix = new MatrixBuilder(lines.file());
  }

  static boolean isDifference(String text) {
    return DIFFERENCE.matcher(text).matches();
  }

  /**
   * Goes on from the first difference.
   *
   * @param above the records so far: the reference, if the file has it, and empty ones
   */
  static Matrix read(
      Lines lines, List<Row> above, @Nullable Location referenceFile, Consumer<String> notes) {
    Row first = above.get(0);
    boolean own = first.length() > 0;
    if (own == (referenceFile != null)) {
      throw lines
          .file()
          .refusal(
              own
                  ? "this MAPLE file starts with its reference, so leave the reference option out"
                  : "this MAPLE file does not start with its reference; give that as reference");
    }
    String bases =
        referenceFile != null
            ? Reference.read(referenceFile, Region.whole(""), notes)
            : SymbolCensus.standardise(new String(first.symbols(), ISO_8859_1), Alphabet.DNA);
    if (bases.chars().anyMatch(base -> Alphabet.DNA.stateSet((char) base) == 0)) {
      throw lines.file().refusal(first.line(), "the reference of this MAPLE file is not all bases");
    }
    if (own) {
      lines.note("the reference " + Words.quote(first.name()) + " is not part of the sample");
    }
    MapleReader reader = new MapleReader(lines, bases);
    above.stream().skip(own ? 1 : 0).forEach(row -> reader.start(row.name(), row.line()));
    return reader.read();
  }

  private Matrix read() {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text().strip();
      if (text.startsWith(">")) {
        start(text.substring(1).strip(), line.number());
        lines.markData();
      } else if (!FastaReader.isComment(text)) {
        apply(line, text);
      }
    }
    finishRow();
    return matrix.build(FORMAT, Alphabet.DNA, false);
  }

  private void start(String name, int line) {
    finishRow();
    row = matrix.add(name, line);
    System.arraycopy(reference, 0, sequence, 0, reference.length);
    covered = 0;
  }

  private void finishRow() {
    if (row != null) {
      row.appendChecked(sequence, sequence.length, row.line());
    }
  }

  private void apply(Line line, String text) {
    Matcher entry = DIFFERENCE.matcher(text);
    int symbol =
        SymbolCensus.spelling(Alphabet.DNA).applyAsInt(Character.toUpperCase(text.charAt(0)));
    if (!entry.matches() || Alphabet.DNA.stateSet((char) symbol) == 0) {
      throw lines.refusal(
          line, "expected a base and its position, as in a MAPLE file, not " + Words.quote(text));
    }
    int start = Words.cappedNumber(entry.group(2)) - 1;
    long end = (long) start + (entry.group(3) == null ? 1 : Words.cappedNumber(entry.group(3)));
    if (start < covered) {
      throw lines.refusal(line, "this overlaps the entry above, or is out of order");
    }
    if (end > sequence.length) {
      throw lines.refusal(line, "this goes past the reference's " + sequence.length + " sites");
    }
    covered = (int) end;
    Arrays.fill(sequence, start, covered, (byte) symbol);
  }
}
