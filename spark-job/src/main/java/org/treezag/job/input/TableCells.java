package org.treezag.job.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Splits one line of a table, as a person types it or a spreadsheet saves it. */
final class TableCells {
  /** Nearly every cell is one character, and a long row must not cost a string for each. */
  private static final List<String> SINGLE =
      IntStream.range(0, SymbolCensus.ASCII).mapToObj(Character::toString).toList();

  /** Whole numbers as spreadsheets and NumPy write them. 1.000 is left alone: it may mean 1000. */
  private static final Pattern DECIMAL =
      Pattern.compile("\\d{1,9}[.,](0{1,2}|0{4,20})|\\d(\\.\\d{1,20})?[eE]\\+?0?\\d");

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|DIV/0!|NAME\\?|[A-Z]++!|#++[,;\\t]\\d)");

  private TableCells() {}

  /** The cells, without quotes, a {@code #} comment or empty cells at the end. */
  static List<String> of(String line) {
    if (line.stripLeading().startsWith("//")) {
      return List.of();
    }
    List<String> cells = split(line, separator(line), true);
    return !cells.isEmpty() && startsComment(cells.get(0), 0) ? List.of() : cells;
  }

  /** The cells at one separator, with {@code #} as text. A space stands for tabs too. */
  static List<String> literally(String line, char separator) {
    return split(line, separator, false);
  }

  private static List<String> split(String line, char separator, boolean comments) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length() && (quoted || !comments || !startsComment(line, i)); i++) {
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
    return cells;
  }

  /** Tabs count as spaces: a row that loses an empty cell that way is refused as ragged. */
  private static char separator(String line) {
    char separator = ' ';
    boolean quoted = false;
    for (int i = 0; i < line.length() && (quoted || !startsComment(line, i)); i++) {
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

  private static boolean startsComment(String line, int at) {
    return line.startsWith("#", at)
        && !SPREADSHEET_ERROR.matcher(line).region(at, line.length()).lookingAt();
  }

  private static String take(StringBuilder cell) {
    String text = cell.toString().strip();
    cell.setLength(0);
    if (text.length() > 2 && DECIMAL.matcher(text).matches()) {
      text = new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString();
    }
    return text.length() == 1 && text.charAt(0) < SINGLE.size() ? SINGLE.get(text.charAt(0)) : text;
  }
}
