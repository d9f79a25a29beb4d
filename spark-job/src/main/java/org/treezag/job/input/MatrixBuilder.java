package org.treezag.job.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;

/** Collects rows for a reader, and makes the checks that all formats share. */
final class MatrixBuilder {
  private final Location file;
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, Integer> lineOfName = new HashMap<>();
  private final SymbolCensus census = new SymbolCensus();
  private long samples;
  private @Nullable BadInputException duplicate;
  private long states;
  private long nameCharacters;

  /** One sequence, carried by one sample or, in a haplotype table, by several. */
  final class Row {
    private final String name;
    private final int line;
    private final int copies;
    private final StringBuilder symbols = new StringBuilder();

    private Row(String name, int line, int copies) {
      this.name = name;
      this.line = line;
      this.copies = copies;
    }

    /** Adds the symbols in a piece of text, whose spaces mean nothing. */
    void append(CharSequence text, int atLine) {
      for (int i = 0; i < text.length(); i++) {
        if (!Character.isWhitespace(text.charAt(i))) {
          append(text.charAt(i), atLine);
        }
      }
    }

    void append(char symbol, int atLine) {
      if (symbol <= ' ' || symbol >= SymbolCensus.ASCII) {
        throw file.refusal(
            atLine, place(length() + 1) + "stray character " + Words.character(symbol));
      }
      char upper = Character.toUpperCase(symbol);
      symbols.append(upper);
      states += copies;
      if (length() > Limits.SITES || states > Limits.STATES) {
        Limits.requireSize(file, atLine, samples, length());
      }
      if (census.count(upper)) {
        census.firstSeen(upper, atLine, place(length()));
      }
    }

    private String place(int site) {
      return "sample " + Words.quote(name) + ", site " + site + ": ";
    }

    String name() {
      return name;
    }

    int line() {
      return line;
    }

    int length() {
      return symbols.length();
    }

    char symbolAt(int site) {
      return symbols.charAt(site);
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
    Limits.requireSize(file, line, samples, 0);
    Row row = new Row(name, line, copies);
    for (String sample : sampleNames(row)) {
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
    Alphabet alphabet = census.alphabet(file, expected);
    requireLength(usualLength(), "the sequences must be aligned and others have");
    if (states == 0 && !onlyVariableSites) {
      throw file.refusal("the samples have names but no sequences");
    }
    List<String> names = new ArrayList<>();
    List<String> written = new ArrayList<>();
    List<String> sequences = new ArrayList<>();
    for (Row row : rows) {
      names.addAll(sampleNames(row));
      written.addAll(Collections.nCopies(row.copies, row.name));
      sequences.addAll(
          Collections.nCopies(row.copies, SymbolCensus.standardise(row.symbols, alphabet)));
      // Frees each row as it is copied, so that a large file is never held twice.
      row.symbols.setLength(0);
      row.symbols.trimToSize();
    }
    return new Matrix(format, alphabet, names, written, sequences, onlyVariableSites, null);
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

  private static List<String> sampleNames(Row row) {
    if (row.copies == 1) {
      return List.of(row.name);
    }
    List<String> names = new ArrayList<>(row.copies);
    for (int copy = 1; copy <= row.copies; copy++) {
      names.add(row.name + "." + copy);
    }
    return names;
  }
}
