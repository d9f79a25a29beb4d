package org.treezag.job.input;

import static org.treezag.job.input.CountColumns.COUNT;
import static org.treezag.job.input.CountColumns.COUNT_HEADING;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.job.input.Lines.Line;

/** Haplotype tables: a row holds an optional label, a state for each site, and then a count. */
final class TableReader {
  static final String FORMAT = "haplotype table";

  private static final Pattern NUMBER_SIGN_LABEL = Pattern.compile("\\s*\"?#\\d");
  private static final Pattern NOT_KNOWN = Pattern.compile("(?i)#?N/?A|NaN|null|none|\\.");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|all):?");
  private static final String SEPARATORS = ",;|\t ";
  private static final int SKIPPED_LINES_ALLOWED = 20;

  private final Lines lines;
  private final @Nullable Alphabet expected;
  private final MatrixBuilder matrix;
  private final boolean addsCounts;
  private final List<Line> skipped = new ArrayList<>();

  /** The first comment of each width that could be a row with a label such as #1. */
  private final Map<Integer, Line> commented = new HashMap<>();

  private int width;
  private long samples;
  private CountColumns counts = CountColumns.ONE;
  private List<String> header = List.of();
  private boolean labelled;
  private boolean labelsAnnounced;
  private boolean singleLetterLabels;

  private TableReader(Lines lines, @Nullable Alphabet expected, boolean addsCounts) {
    this.lines = lines;
    this.expected = expected;
    this.addsCounts = addsCounts;
    this.matrix = new MatrixBuilder(lines.file());
  }

  /** With {@code addsCounts}, a row's count is the sum of all its columns of counts. */
  static Matrix read(Lines lines, @Nullable Alphabet expected, boolean addsCounts) {
    return new TableReader(lines, expected, addsCounts).read();
  }

  private Matrix read() {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      List<String> cells = cells(line);
      if (cells.isEmpty()) {
        if (NUMBER_SIGN_LABEL.matcher(line.text()).lookingAt()) {
          commented.putIfAbsent(literalRow(line.text()).size(), line);
        }
      } else if (!matrix.rows().isEmpty()) {
        addRow(line, cells);
      } else if (looksLikeData(cells)) {
        startTable(line, cells);
        addRow(line, cells);
      } else if (skipped.size() < SKIPPED_LINES_ALLOWED) {
        skipped.add(line);
        header = cells;
      } else {
        break;
      }
    }
    if (matrix.rows().isEmpty()) {
      throw lines
          .file()
          .refusal(
              "not recognised as FASTA, NEXUS, PHYLIP, Clustal, MAPLE, VCF, ms output or a"
                  + " haplotype table");
    }
    Line comment = commented.get(width);
    if (labelled && comment != null) {
      throw lines.refusal(
          comment, "this may be a comment or a row; take the '#' out of its label, or delete it");
    }
    if (!skipped.isEmpty()) {
      lines.note(
          "skipped as a title or header: line "
              + Words.list(skipped.stream().map(Line::number).toList()));
    }
    matrix.noteDots(lines::note);
    return matrix.build(FORMAT, expected, false);
  }

  /** A label may hold what would otherwise start a comment or separate cells. */
  private List<String> cells(Line line) {
    List<String> cells = TableCells.of(line.text());
    boolean started = !matrix.rows().isEmpty();
    if (cells.isEmpty() || (started && (!labelled || cells.size() == width))) {
      return cells;
    }
    if (!started && looksLikeData(cells) && (cells.size() < 3 || isState(cells.get(1)))) {
      return cells;
    }
    List<String> literal = literalRow(line.text());
    return literal.isEmpty() || (started && literal.size() != width) ? cells : literal;
  }

  /** The line as a label, nothing but states, and a count; or else no cells. */
  private List<String> literalRow(String text) {
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      List<String> cells = TableCells.literally(text, separator);
      int last = cells.size() - 1;
      int firstState = last;
      while (firstState > 1 && isState(cells.get(firstState - 1))) {
        firstState--;
      }
      // Only a comment sign shows that words are one label, and not a title or a slip.
      boolean oneLabel =
          firstState == 1
              || (separator == ' ' && last > 1 && cells.get(firstState - 1).matches("#\\S+"));
      if (firstState < last
          && oneLabel
          && !isState(cells.get(0))
          && COUNT.matcher(cells.get(last)).matches()) {
        List<String> row = new ArrayList<>(cells.subList(firstState - 1, cells.size()));
        row.set(0, String.join(" ", cells.subList(0, firstState)));
        return row;
      }
    }
    return List.of();
  }

  /**
   * Refuses a skipped line that ends as a row does, or has a row's width and some of its states.
   */
  private void requireNoRowSkipped(List<String> row) {
    int sites = width - (labelled ? 2 : 1);
    boolean digits = Words.isDigits(row.get(width - 2));
    for (Line line : skipped) {
      List<String> words =
          List.of(line.text().replaceAll("[,;|\"\\s]+", " ").strip().split(" ", -1));
      int last = words.size() - 1;
      List<String> cells = words.subList(Math.max(0, last - sites), last);
      boolean endsLikeOne =
          cells.size() == sites
              && cells.stream()
                  .allMatch(cell -> isState(cell) || NOT_KNOWN.matcher(cell).matches());
      boolean asWide =
          (words.size() == width
                  || SEPARATORS
                      .chars()
                      .anyMatch(c -> TableCells.literally(line.text(), (char) c).size() == width))
              && cells.stream().anyMatch(cell -> isState(cell) && Words.isDigits(cell) == digits);
      if (sites > 0 && COUNT.matcher(words.get(last)).matches() && (endsLikeOne || asWide)) {
        throw lines.refusal(
            line,
            "this looks like a row, but cannot be read as one; quote its label, and write ? for an"
                + " unknown state. If it is a title, start it with '#'");
      }
    }
  }

  /** Generous on purpose: a first row with a slip in it must be refused, not skipped as a title. */
  private boolean looksLikeData(List<String> cells) {
    String last = cells.get(cells.size() - 1);
    if (cells.size() < 2 || COUNT_HEADING.matcher(last).matches()) {
      return false;
    }
    List<String> sites = cells.subList(0, cells.size() - 1);
    long states = sites.stream().filter(this::isState).count();
    if (COUNT.matcher(last).matches()) {
      return states > 0 && states * 2 >= sites.size();
    }
    return states * 2 > sites.size();
  }

  private boolean isState(String cell) {
    if (cell.length() != 1) {
      return false;
    }
    char symbol = Character.toUpperCase(cell.charAt(0));
    return expected == null
        ? "01U".indexOf(symbol) >= 0 || Alphabet.DNA.stateSet(symbol) != 0
        : expected.stateSet(symbol) != 0;
  }

  private void startTable(Line line, List<String> cells) {
    String first = cells.get(0);
    boolean headed = header.size() == cells.size();
    // R and pandas write row numbers under an empty heading.
    labelsAnnounced = headed && header.get(0).matches("(?i)|id|name|label|haplotype");
    singleLetterLabels =
        expected == null && isLetter(first) && cells.get(1).matches("[01]") && cells.size() > 2;
    labelled =
        labelsAnnounced
            || singleLetterLabels
            || (first.length() > 1 && Character.isLetter(first.charAt(0)));
    if (headed
        && !COUNT_HEADING.matcher(header.get(header.size() - 1)).matches()
        && header.stream().anyMatch(heading -> COUNT_HEADING.matcher(heading).matches())) {
      throw lines.refusal(line, "the header shows that the count is not in the last column");
    }
    width = cells.size();
    requireNoRowSkipped(cells);
    counts = headed ? CountColumns.under(header, labelled ? 1 : 0, cells) : CountColumns.ONE;
    if (counts.columns() > 1) {
      String headings = Words.names(header.subList(width - counts.columns(), width));
      if (!addsCounts) {
        throw lines.refusal(
            line,
            "the columns %s seem each to hold counts, and not sites. Set counts to auto to add them"
                    .formatted(headings)
                + " up, or else keep one and head it 'count'");
      }
      lines.note("the counts come from the columns " + headings);
    }
  }

  private void addRow(Line line, List<String> cells) {
    if (counts.columns() > 1 && cells.size() != width) {
      throw lines.refusal(line, "found " + cells.size() + " cells, but the header has " + width);
    }
    int last = cells.size() - counts.columns();
    int copies = counts.in(cells);
    if (copies == 0) {
      throw lines.refusal(
          line,
          "a row must end with its number of samples, a whole number from 1 up, not "
              + Words.names(cells.subList(last, cells.size())));
    }
    if (labelled && copies == samples && TOTAL.matcher(cells.get(0)).matches()) {
      throw lines.refusal(line, "this row adds up those above it, and is no haplotype; delete it");
    }
    samples += copies;
    lines.markData();
    requireClearLabel(line, cells.get(0));
    String name = labelled ? cells.get(0) : "h" + (matrix.rows().size() + 1);
    MatrixBuilder.Row row = matrix.add(name, line.number(), copies);
    for (int column = labelled ? 1 : 0; column < last; column++) {
      String cell = cells.get(column);
      if (cell.length() != 1) {
        String found = cell.isEmpty() ? "is empty" : "holds " + Words.quote(cell);
        throw lines.refusal(
            line, "column " + (column + 1) + " " + found + "; it needs one state, or ? if unknown");
      }
      row.append(cell.charAt(0), line.number());
    }
  }

  /** Without a heading, labels are told from states only by their looks, which must be clear. */
  private void requireClearLabel(Line line, String cell) {
    if (labelsAnnounced || matrix.rows().isEmpty()) {
      return;
    }
    MatrixBuilder.Row first = matrix.rows().get(0);
    if (labelled && isState(cell) && !(singleLetterLabels && isLetter(cell))) {
      throw lines.refusal(
          line,
          "column 1 holds a state here, but %s on line %s; it needs a label in every row or in none"
              .formatted(Words.quote(first.name()), first.line()));
    }
    boolean afterA = matrix.rows().size() == 1 && first.length() > 0 && first.symbolAt(0) == 'A';
    if (!labelled && expected == null && afterA && cell.equalsIgnoreCase("B")) {
      throw lines.refusal(
          line,
          "A and B in column 1 may be labels or bases; add a header that starts with 'label', or use FASTA");
    }
  }

  private static boolean isLetter(String cell) {
    return cell.length() == 1 && Character.isLetter(cell.charAt(0));
  }
}
