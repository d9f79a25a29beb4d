package org.treezag.job.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.sparse.SequenceCollector;
import org.treezag.internal.sparse.SparseSequences;
import org.treezag.internal.text.Plural;

/** Collects rows for a reader, and makes the checks that all formats share. */
final class MatrixBuilder {
  private static final char DOT = '.';
  private static final int REPEATS_THAT_MAKE_A_DOT_A_GAP = 20;

  private final Location file;
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, Integer> lineOfName = new HashMap<>();
  private final SymbolCensus census = new SymbolCensus();
  private final SequenceCollector sequences = new SequenceCollector();
  private byte[] piece = new byte[1];
  private long samples;
  private @Nullable BadInputException duplicate;
  private long states;
  private long nameCharacters;

  /** One sequence, carried by one sample or, in a haplotype table, by several. */
  final class Row {
    private final String name;
    private final int line;
    private final int copies;
    private final int index = sequences.add();
    private int dots;

    private Row(String name, int line, int copies) {
      this.name = name;
      this.line = line;
      this.copies = copies;
    }

    /** Adds the symbols in a piece of text, whose spaces mean nothing. */
    void append(String text, int atLine) {
      if (piece.length < text.length()) {
        piece = new byte[2 * text.length()];
      }
      byte[] symbols = piece;
      int count = 0;
      for (int i = 0; i < text.length(); i++) {
        char symbol = text.charAt(i);
        byte familiar = census.countIfFamiliar(symbol);
        if (familiar != 0) {
          symbols[count++] = familiar;
        } else if (!Character.isWhitespace(symbol)) {
          symbols[count] = unfamiliar(symbol, length() + count, atLine);
          count++;
        }
      }
      appendChecked(symbols, count, atLine);
    }

    void append(char symbol, int atLine) {
      byte familiar = census.countIfFamiliar(symbol);
      piece[0] = familiar != 0 ? familiar : unfamiliar(symbol, length(), atLine);
      appendChecked(piece, 1, atLine);
    }

    /** Adds upper-case symbols that the reader knows to be in the alphabet. */
    void appendChecked(byte[] symbols, int count, int atLine) {
      states += (long) copies * count;
      if (length() + count > Limits.SITES || states > Limits.STATES) {
        Limits.requireReadable(file, atLine, samples, length() + count);
        throw file.refusal(atLine, Limits.exceeded(Limits.STATES, "states"));
      }
      sequences.append(index, symbols, count);
      Limits.requireSparse(file, atLine, states, sequences.runs());
    }

    private byte unfamiliar(char symbol, int site, int atLine) {
      if (symbol == DOT && site < rows.get(0).length()) {
        dots++;
        return census.countIfFamiliar(rows.get(0).symbolAt(site));
      }
      String place = "sample " + Words.quote(name) + ", site " + (site + 1) + ": ";
      if (symbol <= ' ' || symbol >= SymbolCensus.ASCII) {
        throw file.refusal(atLine, place + "stray character " + Words.character(symbol));
      }
      return census.introduce(symbol, atLine, place);
    }

    String name() {
      return name;
    }

    int line() {
      return line;
    }

    int length() {
      return sequences.length(index);
    }

    char symbolAt(int site) {
      return sequences.symbolAt(index, site);
    }

    byte[] symbols() {
      return sequences.bytes(index);
    }
  }

  MatrixBuilder(Location file) {
    this.file = file;
  }

  Row add(String name, int line) {
    return add(name, line, 1);
  }

  /** Several copies are named {@code name.1}, {@code name.2} and so on. */
  Row add(String name, int line, int copies) {
    if (name.isBlank()) {
      throw file.refusal(line, "a sample has no name");
    }
    if (name.chars().anyMatch(c -> c != '\t' && Character.isISOControl(c))) {
      throw file.refusal(line, "the name " + Words.quote(name) + " holds a control character");
    }
    nameCharacters += (long) Math.min(copies, Limits.SAMPLES) * name.length();
    if (nameCharacters > Limits.NAME_CHARACTERS) {
      throw file.refusal(line, Limits.exceeded(Limits.NAME_CHARACTERS, "characters in all names"));
    }
    samples += copies;
    Limits.requireReadable(file, line, samples, 0);
    Row row = new Row(name, line, copies);
    for (String sample : Matrix.namesOfCopies(name, copies)) {
      Integer earlier = lineOfName.putIfAbsent(sample, line);
      if (earlier != null && duplicate == null) {
        duplicate =
            file.refusal(
                line, "duplicate name " + Words.quote(sample) + ", first used on line " + earlier);
      }
    }
    rows.add(row);
    return row;
  }

  /** Apart from {@link #add}, since a PHYLIP reader must first learn where its names end. */
  void requireDistinctNames() {
    if (duplicate != null) {
      throw duplicate;
    }
  }

  List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Refuses any row whose length is not the one that {@code authority} gives. */
  void requireLength(int sites, String authority) {
    for (Row row : rows) {
      if (row.length() != sites) {
        throw wrongLength(row, row.length(), sites, authority);
      }
    }
  }

  BadInputException wrongLength(Row row, int length, int sites, String authority) {
    return file.refusal(
        row.line(),
        "sample %s has %s, but %s %s"
            .formatted(Words.quote(row.name()), Plural.of(length, "site"), authority, sites));
  }

  /** Says how dots were read, if there were any. */
  void noteDots(Consumer<String> notes) {
    if (rows.stream().anyMatch(row -> row.dots > 0)) {
      notes.accept("'.' was read as the state of the first sequence");
    }
  }

  /**
   * Finishes the matrix.
   *
   * @param expected the alphabet of a user's own model; otherwise the data decides between DNA and
   *     0/1
   */
  Matrix build(String format, @Nullable Alphabet expected, boolean onlyVariableSites) {
    requireDistinctNames();
    if (samples < 2) {
      throw file.refusal("found " + Plural.of(samples, "sample") + "; a tree needs at least 2");
    }
    if (census.hasSeen(DOT)) {
      // A dot past the end of the first row is that row's fault, or its own row's.
      requireAligned();
    }
    Alphabet alphabet = census.alphabet(file, expected);
    requireAligned();
    if (states == 0 && !onlyVariableSites) {
      throw file.refusal("the samples have names but no sequences");
    }
    requireDotsToBeMatches();
    List<String> names = new ArrayList<>();
    List<String> written = new ArrayList<>();
    IntStream.Builder chosen = IntStream.builder();
    for (Row row : rows) {
      names.addAll(Matrix.namesOfCopies(row.name, row.copies));
      written.addAll(Collections.nCopies(row.copies, row.name));
      IntStream.range(0, row.copies).forEach(copy -> chosen.add(row.index));
    }
    SparseSequences all =
        sequences.finish(SymbolCensus.spelling(alphabet)).select(chosen.build().toArray());
    return new Matrix(format, alphabet, names, written, all, onlyVariableSites, null);
  }

  /** Who writes a dot for a match does not also spell matches out. Some aligners mean a gap. */
  private void requireDotsToBeMatches() {
    List<Row> dotted = rows.stream().filter(row -> row.dots > 0).toList();
    byte[] first = rows.get(0).symbols();
    long dots = 0;
    long matches = 0;
    for (Row row : dotted) {
      byte[] symbols = row.symbols();
      dots += row.dots;
      matches += IntStream.range(0, first.length).filter(i -> symbols[i] == first[i]).count();
    }
    if (matches - dots > Math.max(dots, REPEATS_THAT_MAKE_A_DOT_A_GAP)) {
      throw file.refusal(
          dotted.get(0).line,
          "'.' in sample %s may be a gap or the state of the first sequence; write '-' for a gap"
              .formatted(Words.quote(dotted.get(0).name)));
    }
  }

  void requireAligned() {
    requireLength(usualLength(), "the sequences must be aligned and others have");
  }

  /** The commonest length, so that the odd row is blamed even when it comes first. */
  private int usualLength() {
    Map<Integer, Integer> tally = new HashMap<>();
    int usual = rows.get(0).length();
    for (Row row : rows) {
      if (tally.merge(row.length(), 1, Integer::sum) > tally.getOrDefault(usual, 0)) {
        usual = row.length();
      }
    }
    return usual;
  }
}
