package org.treezag.job.input;

import java.util.HashMap;
import java.util.Map;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.MatrixBuilder.Row;

/** The rows of a NEXUS MATRIX command, up to and including its semicolon. */
final class NexusMatrix {
  private static final String AUTHORITY = "NCHAR is";
  private static final int LONGEST_SET = 100;

  private final NexusScanner scanner;
  private final NexusFormat format;
  private final MatrixBuilder matrix;
  private final int samples;
  private final int sites;

  /** With 0 samples, their number is left to the matrix. */
  NexusMatrix(
      NexusScanner scanner, NexusFormat format, MatrixBuilder matrix, int samples, int sites) {
    this.scanner = scanner;
    this.format = format;
    this.matrix = matrix;
    this.samples = samples;
    this.sites = sites;
  }

  void read() {
    Map<String, Row> byName = new HashMap<>();
    while (!scanner.accept(';')) {
      int line = scanner.line();
      String name = scanner.name();
      Row row = byName.getOrDefault(name, byName.get(NexusReader.comparable(name)));
      scanner.markData();
      if (samples > 0 ? matrix.rows().size() < samples : row == null || !format.interleaved()) {
        row = matrix.add(name, line);
        matrix.requireDistinctNames();
        byName.put(name, row);
        byName.putIfAbsent(NexusReader.comparable(name), row);
      }
      if (row == null || (row.length() > 0 && !format.interleaved())) {
        throw scanner.refusal(
            "%s follows the %s samples that NTAX promises; the count is wrong, or a ';' is missing"
                .formatted(Words.quote(name), samples));
      }
      if (format.interleaved()) {
        readToEndOfLine(row);
      } else {
        readWholeRow(row);
      }
    }
    matrix.requireLength(sites, AUTHORITY);
    if (matrix.rows().size() < samples) {
      throw scanner.refusal(
          "found " + Plural.of(matrix.rows().size(), "sample") + ", but NTAX is " + samples);
    }
  }

  private void readToEndOfLine(Row row) {
    for (int c = scanner.peek(); c != '\n' && !endsMatrix(c); c = scanner.peek()) {
      if (Character.isWhitespace(c)) {
        scanner.advance();
      } else {
        readRun(row);
      }
    }
  }

  /** A row may wrap, so one that is too short shows only when it runs into the next name. */
  private void readWholeRow(Row row) {
    int line = row.line();
    int beforeThisLine = 0;
    while (row.length() < sites && !endsMatrix(scanner.skipSpace())) {
      if (scanner.line() != line) {
        line = scanner.line();
        beforeThisLine = row.length();
      }
      readRun(row);
    }
    if (row.length() > sites && beforeThisLine > 0) {
      throw scanner.refusal(
          "sample %s has %s before this line and too many with it, but NCHAR is %s"
                  .formatted(Words.quote(row.name()), Plural.of(beforeThisLine, "site"), sites)
              + " (an interleaved matrix needs INTERLEAVE in its FORMAT)");
    }
    if (row.length() != sites) {
      throw matrix.wrongLength(row, row.length(), sites, AUTHORITY);
    }
  }

  /** Reads states up to the next space. */
  private void readRun(Row row) {
    for (int c = scanner.peek(); !Character.isWhitespace(c) && !endsMatrix(c); c = scanner.peek()) {
      scanner.advance();
      char symbol = c == '{' || c == '(' ? readSet() : format.meaning((char) c);
      row.append(symbol == NexusFormat.MATCH ? matched(row) : symbol, scanner.line());
    }
  }

  private char readSet() {
    StringBuilder set = new StringBuilder();
    for (int c = scanner.peek(); c != '}' && c != ')'; c = scanner.peek()) {
      if (endsMatrix(c) || set.length() > LONGEST_SET) {
        throw scanner.refusal("a set of states is not closed");
      }
      set.append((char) c);
      scanner.advance();
    }
    scanner.advance();
    return format.oneOf(set.toString());
  }

  private char matched(Row row) {
    Row first = matrix.rows().get(0);
    if (row.length() >= first.length()) {
      throw scanner.refusal(
          "sample %s has the MATCHCHAR at site %s, where the first row has nothing to match"
              .formatted(Words.quote(row.name()), row.length() + 1));
    }
    return first.symbolAt(row.length());
  }

  private static boolean endsMatrix(int c) {
    return c == ';' || c == NexusScanner.END;
  }
}
