package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Splits one line of a table, as a person types it or a spreadsheet saves it. */
final class TableCells {
  /** Nearly every cell is one character, and a long row must not cost a string for each. */
  private static final List<String> SINGLE =
      IntStream.range(0, SymbolCensus.ASCII).mapToObj(Character::toString).toList();

  private TableCells() {}

  /** The cells, without quotes, a {@code #} comment or empty cells at the end. */
  static List<String> of(String line) {
    if (line.stripLeading().startsWith("//")) {
      return List.of();
    }
    char separator = separator(line);
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length() && (quoted || line.charAt(i) != '#'); i++) {
      char c = line.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (quoted || !(separator == ' ' ? Character.isWhitespace(c) : c == separator)) {
        cell.append(c);
      } else if (separator != ' ' || !cell.isEmpty()) {
        cells.add(take(cell));
      }
    }
    cells.add(take(cell));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return !cells.isEmpty() && cells.get(0).startsWith("#") ? List.of() : cells;
  }

  /** Tabs count as spaces: a row that loses an empty cell that way is refused as ragged. */
  private static char separator(String line) {
    char separator = ' ';
    boolean quoted = false;
    for (int i = 0; i < line.length() && (quoted || line.charAt(i) != '#'); i++) {
      char c = line.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && (c == ';' || c == '|')) {
        return c;
      } else if (!quoted && c == ',') {
        separator = c;
      }
    }
    return separator;
  }

  private static String take(StringBuilder cell) {
    String text = cell.toString().strip();
    cell.setLength(0);
    return text.length() == 1 && text.charAt(0) < SINGLE.size() ? SINGLE.get(text.charAt(0)) : text;
  }
}
