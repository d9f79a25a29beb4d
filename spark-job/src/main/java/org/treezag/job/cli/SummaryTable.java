package org.treezag.job.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.treezag.chain.Statistic;
import org.treezag.internal.text.Plural;
import org.treezag.job.query.TextTable;
import org.treezag.job.reduce.Verdict;
import org.treezag.job.run.Outcome;

/** The table that ends a run: a line for each cell, and then what should not be trusted. */
final class SummaryTable {
  private static final int MOST_CELLS = 40;
  private static final int MOST_DOUBTS = 5;

  /** Shown only where they tell otherwise equal lines apart. */
  private static final List<String> SETTINGS =
      List.of(
          "prior",
          "model",
          "n",
          "sim_theta",
          "span",
          "replicate",
          "theta_speed",
          "theta_sd",
          "times_sd",
          "metropolis_rate",
          "model_spec",
          "sites",
          "length",
          "burn_in_length",
          "cell_id");

  private SummaryTable() {}

  static void print(Outcome outcome, PrintWriter out) {
    Map<String, List<Row>> byCell = new LinkedHashMap<>();
    for (Row row : outcome.summary()) {
      byCell.computeIfAbsent(row.getAs("cell_id"), id -> new ArrayList<>()).add(row);
    }
    List<List<Row>> cells = byCell.values().stream().limit(MOST_CELLS).toList();
    List<String> labels = labelColumns(cells);
    List<String> header = new ArrayList<>(labels);
    // A line leads with its cell's first statistic, which for a genealogy is theta.
    List<String> leading = cells.stream().map(cell -> name(cell.get(0))).distinct().toList();
    boolean mixed = leading.size() != 1;
    boolean trees = cells.stream().anyMatch(cell -> height(cell).isPresent());
    header.addAll(mixed ? List.of("statistic", "mean") : leading);
    header.addAll(List.of("mcse", "2.5%", "97.5%"));
    header.addAll(trees ? List.of("height") : List.of());
    header.addAll(List.of("min ESS", "ESS/s", "R-hat", "reliable"));
    TextTable table = new TextTable(header);
    for (List<Row> cell : cells) {
      Row first = cell.get(0);
      List<@Nullable Object> line = values(first, labels);
      if (mixed) {
        line.add(name(first));
      }
      line.add(digits(first.getAs("mean"), 4));
      line.add(digits(first.getAs("mcse"), 2));
      line.add(digits(first.getAs("q025"), 3));
      line.add(digits(first.getAs("q975"), 3));
      if (trees) {
        line.add(height(cell).map(row -> digits(row.getAs("mean"), 4)).orElse(null));
      }
      line.add(decimals(column(cell, "ess").min(), 0));
      line.add(decimals(column(cell, "ess_per_second").min(), 0));
      line.add(decimals(column(cell, "rhat").max(), 3));
      boolean capped = Verdict.CAP.stopReason().equals(first.<String>getAs("stop_reason"));
      line.add((first.<Boolean>getAs("reliable") ? "yes" : "NO") + (capped ? " (capped)" : ""));
      table.add(line);
    }
    table.print(out);
    out.println();
    if (outcome.cells() > cells.size()) {
      out.println("These are the first " + cells.size() + " cells; `treezag sql` shows them all.");
    }
    out.printf(
        Locale.ROOT,
        "Reliable: %,d of %s. ESS and R-hat are the worst over all statistics.%n",
        outcome.reliableCells(),
        Plural.of(outcome.cells(), "cell"));
    printDoubts(cells, labels, out);
    if (outcome.cells() - outcome.reliableCells() > MOST_DOUBTS) {
      out.println("  The `doubt` column of `summary` gives the reason for every such cell.");
    }
    if (outcome.cappedCells() > 0) {
      out.println(
          "Capped: "
              + Plural.of(outcome.cappedCells(), "cell")
              + " reached max-length before converging. Raise max-length and repeat the command;"
              + " the chains go on from where they stopped.");
    }
  }

  private static void printDoubts(List<List<Row>> cells, List<String> labels, PrintWriter out) {
    cells.stream()
        .map(cell -> cell.get(0))
        .filter(row -> !row.<Boolean>getAs("reliable"))
        .limit(MOST_DOUBTS)
        .forEach(
            row -> {
              String name =
                  values(row, labels).stream()
                      .filter(Objects::nonNull)
                      .map(TextTable::text)
                      .collect(Collectors.joining(", "));
              out.println("  " + name + ": " + row.<String>getAs("doubt"));
            });
  }

  private static List<String> labelColumns(List<List<Row>> cells) {
    List<String> labels = new ArrayList<>(List.of("dataset", "sampler"));
    for (String setting : SETTINGS) {
      long before = distinctLines(cells, labels);
      labels.add(setting);
      if (distinctLines(cells, labels) == before) {
        labels.remove(setting);
      }
    }
    return labels;
  }

  private static long distinctLines(List<List<Row>> cells, List<String> columns) {
    return cells.stream().map(cell -> values(cell.get(0), columns)).distinct().count();
  }

  private static List<@Nullable Object> values(Row row, List<String> columns) {
    List<@Nullable Object> values = new ArrayList<>();
    columns.forEach(column -> values.add(row.get(row.fieldIndex(column))));
    return values;
  }

  private static String name(Row row) {
    return Objects.requireNonNullElse(row.<String>getAs("statistic"), "");
  }

  private static Optional<Row> height(List<Row> cell) {
    return cell.stream().filter(row -> Statistic.TREE_HEIGHT.key().equals(name(row))).findFirst();
  }

  private static DoubleStream column(List<Row> cell, String name) {
    return cell.stream()
        .map(row -> row.<Double>getAs(name))
        .filter(Objects::nonNull)
        .mapToDouble(Double::doubleValue);
  }

  private static @Nullable Number digits(@Nullable Double value, int digits) {
    return value == null || !Double.isFinite(value)
        ? value
        : BigDecimal.valueOf(value).round(new MathContext(digits));
  }

  private static @Nullable Number decimals(OptionalDouble value, int decimals) {
    if (value.isEmpty()) {
      return null;
    }
    double number = value.getAsDouble();
    return Double.isFinite(number) && number >= 0.95
        ? BigDecimal.valueOf(number).setScale(decimals, RoundingMode.HALF_EVEN)
        : digits(number, 2);
  }
}
