package org.treezag.job.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.treezag.job.input.DelimitedRows.Row;
import org.treezag.job.input.SampleTimes.Entry;

/** A table of names and dates or ages. Only the samples' rows are kept, so it may be huge. */
final class TimeTable {
  private static final int LINES_ABOVE_DATA = 30;
  private static final Pattern DATE_HEADING =
      Pattern.compile("(sampl(e|ing))?(collection|isolation)?dates?|datecollected");
  private static final Pattern AGE_HEADING =
      Pattern.compile("(sample)?ages?(years)?(bp)?|(years|y|cal)bp");

  /** The ways in which a table may spell a sample's name, from the surest down. */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(
          name -> name, name -> name.split("\\s", 2)[0], name -> name.split("\\|", 2)[0].strip());

  private final Location file;
  private final ReadOptions options;
  private final Set<String> wanted = new HashSet<>();
  private final List<Row> above = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<DateColumn> columns = new ArrayList<>();
  private final Map<String, List<Entry>> entries = new HashMap<>();
  private List<String> header = List.of();
  private int timeColumn;

  private TimeTable(Location file, ReadOptions options) {
    this.file = file;
    this.options = options;
  }

  static TimeTable read(
      Location file, List<String> samples, ReadOptions options, Consumer<String> notes) {
    TimeTable table = new TimeTable(file, options);
    List<String> distinct = samples.stream().distinct().toList();
    for (String sample : distinct) {
      SPELLINGS.forEach(spelling -> table.wanted.add(comparable(spelling.apply(sample))));
    }
    try (Lines lines = new Lines(file, notes)) {
      table.scan(lines);
      table.assign(distinct, lines);
    }
    return table;
  }

  List<Entry> entries(String sample) {
    return entries.getOrDefault(sample, List.of());
  }

  DateColumn column() {
    return columns.get(timeColumn);
  }

  private void scan(Lines lines) {
    DelimitedRows table = new DelimitedRows(lines, this::isWanted);
    for (Row row = table.next(); row != null; row = table.next()) {
      boolean ours = row.cells().stream().anyMatch(this::isWanted);
      lines.markData();
      if (ours && rows.size() == 2 * Limits.SAMPLES) {
        throw file.refusal(row.line(), Limits.exceeded(rows.size(), "rows that name a sample"));
      } else if (ours) {
        rows.add(row);
      } else if (rows.isEmpty() && above.size() < LINES_ABOVE_DATA) {
        above.add(row);
      }
      for (int column = 0; column < row.cells().size(); column++) {
        if (column == columns.size()) {
          columns.add(new DateColumn());
        }
        String cell = row.cell(column);
        // A title that holds a date is no part of the column.
        if (!cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1))) {
          if (ours || row.cells().stream().filter(other -> !other.isEmpty()).count() > 1) {
            columns.get(column).see(cell);
          }
        }
      }
    }
  }

  private boolean isWanted(String cell) {
    return !cell.isEmpty() && wanted.contains(comparable(cell));
  }

  /** NEXUS and tree programs turn spaces into underscores, and a Mac takes accents apart. */
  private static String comparable(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).replace(' ', '_');
  }

  private void assign(List<String> samples, Lines lines) {
    if (rows.isEmpty()) {
      throw file.refusal("no cell holds a sample's name, such as " + Words.quote(samples.get(0)));
    }
    header = header();
    int nameColumn = options.has("name-column") ? named("name-column") : nameColumn();
    rows.removeIf(row -> !isWanted(row.cell(nameColumn)));
    timeColumn = options.has("date-column") ? named("date-column") : timeColumn(nameColumn);
    if (columns.size() > 2) {
      lines.note(
          "names come from column %s, and %s from column %s"
              .formatted(title(nameColumn), noun(), title(timeColumn)));
    }
    Map<String, List<Entry>> byName = new HashMap<>();
    for (Row row : rows) {
      byName
          .computeIfAbsent(comparable(row.cell(nameColumn)), unused -> new ArrayList<>())
          .add(new Entry(time(row), file + ", line " + row.line()));
    }
    for (UnaryOperator<String> spelling : SPELLINGS) {
      Map<String, Integer> bearers = new HashMap<>();
      samples.forEach(sample -> bearers.merge(comparable(spelling.apply(sample)), 1, Integer::sum));
      for (String sample : samples) {
        String key = comparable(spelling.apply(sample));
        List<Entry> found = byName.get(key);
        if (found != null && bearers.getOrDefault(key, 0) == 1) {
          entries.putIfAbsent(sample, found);
        }
      }
    }
  }

  /** The row's time. A column of years is completed by those of months and days. */
  private String time(Row row) {
    List<String> headings = header.stream().map(TimeTable::plain).toList();
    String time = row.cell(timeColumn);
    if (timeColumn != headings.indexOf("year") || !headings.contains("month") || time.isEmpty()) {
      return time;
    }
    String month = row.cell(headings.indexOf("month"));
    String day = headings.contains("day") ? row.cell(headings.indexOf("day")) : "";
    return time + "-" + (month.isEmpty() ? "XX" : month) + (day.isEmpty() ? "" : "-" + day);
  }

  /** The first row with a heading that is sought, or else the last before any with a time. */
  private List<String> header() {
    List<String> last = List.of();
    boolean dataSeen = false;
    for (Row row : above) {
      List<String> filled = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
      boolean wide = row.cells().size() >= rows.get(0).cells().size() && filled.size() > 1;
      dataSeen |= wide && filled.stream().anyMatch(this::isTime);
      if (wide && !dataSeen) {
        boolean sought = last.stream().anyMatch(this::isSoughtHeading);
        last = sought && filled.stream().noneMatch(this::isSoughtHeading) ? last : row.cells();
      }
    }
    return last;
  }

  private boolean isSoughtHeading(String cell) {
    String given = options.text("date-column");
    return given == null ? isTimeHeading(cell) : plain(cell).equals(plain(given));
  }

  private boolean isTimeHeading(String cell) {
    return (options.has("ages") ? AGE_HEADING : DATE_HEADING).matcher(plain(cell)).matches();
  }

  private boolean isTime(String cell) {
    return options.has("ages") ? SampleTimes.isAge(cell) : NameDates.isPlainlyADate(cell);
  }

  private int named(String option) {
    String given = String.valueOf(options.text(option));
    List<Integer> found = headed(given::equals);
    found = found.isEmpty() ? headed(heading -> plain(heading).equals(plain(given))) : found;
    if (found.size() == 1) {
      return found.get(0);
    }
    int number = given.matches("\\d+") ? Words.cappedNumber(given) : 0;
    if (number < 1 || number > columns.size()) {
      throw file.refusal(
          "%s is %s, which must be the heading of one column, or a number from 1 to %s%s"
              .formatted(
                  option,
                  Words.quote(given),
                  columns.size(),
                  header.isEmpty() ? "" : "; the headings are " + Words.names(header)));
    }
    return number - 1;
  }

  /** The column that holds most of the names. Another with as many must agree with it. */
  private int nameColumn() {
    long[] found = new long[columns.size()];
    int best = 0;
    for (int column = 0; column < found.length; column++) {
      found[column] = cells(column).stream().filter(this::isWanted).distinct().count();
      best = found[column] > found[best] ? column : best;
    }
    for (int column = best + 1; column < found.length; column++) {
      if (found[column] == found[best] && !cells(column).equals(cells(best))) {
        throw file.refusal(
            "columns %s and %s both hold the samples' names; choose one with name-column"
                .formatted(title(best), title(column)));
      }
    }
    return best;
  }

  private int timeColumn(int nameColumn) {
    List<Integer> found = headed(this::isTimeHeading);
    if (found.isEmpty()) {
      found = others(nameColumn, cells -> 2 * count(cells, this::isTime) >= cells.size());
    }
    if (found.isEmpty()) {
      found = others(nameColumn, cells -> count(cells, cell -> !cell.isEmpty()) > 0);
      if (found.size() != 1) {
        throw file.refusal("found no column of " + noun() + "; name it with date-column");
      }
    }
    if (found.size() > 1) {
      throw file.refusal(
          "columns %s may each hold the %s; choose one with date-column"
              .formatted(Words.list(found.stream().map(this::title).toList()), noun()));
    }
    return found.get(0);
  }

  private List<Integer> headed(Predicate<String> test) {
    return IntStream.range(0, header.size()).filter(i -> test.test(header.get(i))).boxed().toList();
  }

  private List<Integer> others(int nameColumn, Predicate<List<String>> test) {
    return IntStream.range(0, columns.size())
        .filter(column -> column != nameColumn && test.test(cells(column)))
        .boxed()
        .toList();
  }

  private List<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  private static long count(List<String> cells, Predicate<String> test) {
    return cells.stream().filter(test).count();
  }

  private String title(int column) {
    return column < header.size() && !header.get(column).isEmpty()
        ? Words.quote(header.get(column))
        : String.valueOf(column + 1);
  }

  private String noun() {
    return options.has("ages") ? "ages" : "dates";
  }

  private static String plain(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
