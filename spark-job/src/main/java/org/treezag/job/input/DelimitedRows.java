package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.treezag.job.input.Lines.Line;

/** The rows of a table of text, whose first lines show what separates its cells. */
final class DelimitedRows {
  private static final int LINES_TO_JUDGE = 50;
  private static final int LINES_IN_A_CELL = 100;

  record Row(int line, List<String> cells) {
    /** A short row ends in empty cells. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final Lines lines;
  private final char separator;
  private final Predicate<String> isName;

  /** Where spaces separate cells, a name that holds spaces is told by {@code isName}. */
  DelimitedRows(Lines lines, Predicate<String> isName) {
    this.lines = lines;
    this.isName = isName;
    this.separator = separator(lines.peek(LINES_TO_JUDGE));
  }

  private static char separator(List<Line> start) {
    List<String> bare =
        start.stream()
            .map(line -> line.text().replaceAll("\"[^\"]*+\"", "x"))
            .filter(text -> !text.startsWith("#"))
            .toList();
    char best = ' ';
    long most = (bare.size() - 1L) / 2;
    for (char candidate : new char[] {'\t', ';', ','}) {
      long split = bare.stream().filter(text -> text.indexOf(candidate) >= 0).count();
      if (split > most) {
        best = candidate;
        most = split;
      }
    }
    // A bar is as often part of a name.
    long barred = bare.stream().filter(text -> text.matches("[^ ]*\\|[^ ]*|.* \\| .*")).count();
    return best == ' ' && barred > most ? '|' : best;
  }

  @Nullable Row next() {
    Line line = lines.next();
    if (line == null) {
      return null;
    }
    String text = line.text();
    List<String> cells = split(text);
    for (int more = 0; cells == null; more++) {
      Line rest = lines.next();
      if (rest == null || more == LINES_IN_A_CELL) {
        throw lines.refusal(line, "a quote opens here and never closes");
      }
      text += " " + rest.text();
      cells = split(text);
    }
    return new Row(line.number(), separator == ' ' ? withNameJoined(cells) : cells);
  }

  /** The cells, or null if a quoted one goes on in the next line. */
  private @Nullable List<String> split(String text) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && quoted && text.startsWith("\"", i + 1)) {
        cell.append(text.charAt(++i));
      } else if (c == '"' && (quoted || cell.toString().isBlank())) {
        quoted = !quoted;
      } else if (quoted || !(separator == ' ' ? Character.isWhitespace(c) : c == separator)) {
        cell.append(c);
      } else if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      }
    }
    cells.add(cell.toString().strip());
    return quoted ? null : cells;
  }

  /** Joins the words of a leading name, and then those of a date such as 25 Jan 2011. */
  private List<String> withNameJoined(List<String> words) {
    int name = Math.min(words.size() - 1, LINES_TO_JUDGE);
    while (name > 1 && !isName.test(String.join(" ", words.subList(0, name)))) {
      name--;
    }
    name = Math.max(1, name);
    List<String> cells = new ArrayList<>(List.of(String.join(" ", words.subList(0, name))));
    for (int at = name; at < words.size(); ) {
      int end = Math.min(words.size(), at + 3);
      while (end > at + 1 && DateShapes.parse(String.join(" ", words.subList(at, end))) == null) {
        end--;
      }
      cells.add(String.join(" ", words.subList(at, end)));
      at = end;
    }
    return cells;
  }
}
