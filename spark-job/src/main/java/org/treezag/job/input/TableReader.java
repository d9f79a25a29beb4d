package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.job.input.Lines.Line;

/** Haplotype tables: a row holds an optional label, a state for each site, and then a count. */
final class TableReader {
  private static final Pattern COUNT = Pattern.compile("\\+?(\\d+)");
  private static final Pattern COUNT_HEADING =
      Pattern.compile("(?i)n|counts?|freq(uency)?|multiplicity|copies|samples|number");
  private static final int SKIPPED_LINES_ALLOWED = 20;

  private final Lines lines;
  private final @Nullable Alphabet expected;
  private final MatrixBuilder matrix;
  private final List<Integer> skipped = new ArrayList<>();
  private List<String> header = List.of();
  private boolean labelled;
  private boolean labelsAnnounced;
  private boolean singleLetterLabels;

  private TableReader(Lines lines, @Nullable Alphabet expected) {
    this.lines = lines;
    this.expected = expected;
    this.matrix = new MatrixBuilder(lines.file());
  }

  static Matrix read(Lines lines, @Nullable Alphabet expected) {
    return new TableReader(lines, expected).read();
  }

  private Matrix read() {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      List<String> cells = TableCells.of(line.text());
      if (cells.isEmpty()) {
        continue;
      }
      if (!matrix.rows().isEmpty()) {
        addRow(line, cells);
      } else if (looksLikeData(cells)) {
        startTable(line, cells);
        addRow(line, cells);
      } else if (skipped.size() < SKIPPED_LINES_ALLOWED) {
        skipped.add(line.number());
        header = cells;
      } else {
        break;
      }
    }
    if (matrix.rows().isEmpty()) {
      throw lines
          .file()
          .refusal("not recognised as FASTA, NEXUS, PHYLIP, VCF, ms output or a haplotype table");
    }
    if (!skipped.isEmpty()) {
      lines.note("skipped as a title or header: line " + Words.list(skipped));
    }
    return matrix.build("haplotype table", expected, false);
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
  }

  private void addRow(Line line, List<String> cells) {
    int last = cells.size() - 1;
    Matcher count = COUNT.matcher(cells.get(last));
    int copies = count.matches() ? Words.cappedNumber(count.group(1)) : 0;
    if (copies == 0) {
      throw lines.refusal(
          line,
          "a row must end with its number of samples, a whole number from 1 up, not "
              + Words.quote(cells.get(last)));
    }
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
