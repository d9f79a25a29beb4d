package org.treezag.job.infer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.sql.Row;
import org.treezag.job.report.Wording;

/** The estimates that {@code infer} prints: those that answer the question, then the others. */
final class EstimateTable {
  private static final String ROW = "%-16s %-11s %-11s %-25s %s\n";
  private static final int DIGITS = 4;
  private static final double DAYS = 365.25;

  /** A value that is not known is NaN. */
  private record Line(double mean, double median, double low, double high, double error) {
    static Line of(Row row, double divisor) {
      double[] values =
          List.of("mean", "q500", "q025", "q975", "mcse").stream()
              .mapToDouble(name -> row.getAs(name) instanceof Double x ? x / divisor : Double.NaN)
              .toArray();
      return new Line(values[0], values[1], values[2], values[3], values[4]);
    }

    static Line of(double[] draws) {
      return new Line(
          StatUtils.mean(draws),
          StatUtils.percentile(draws, 50),
          StatUtils.percentile(draws, 2.5),
          StatUtils.percentile(draws, 97.5),
          Double.NaN);
    }
  }

  private final StringBuilder text = new StringBuilder();
  private final List<String> remarks = new ArrayList<>();
  private final Wording wording;

  private EstimateTable(Wording wording) {
    this.wording = wording;
  }

  static String of(List<Row> summary, Inference inference, Draws draws, Wording wording) {
    EstimateTable table = new EstimateTable(wording);
    table.text.append(ROW.formatted("", "mean", "median", "95% interval", "Monte Carlo error"));
    if (inference.model().isOnClock()) {
      table.addTimes(summary, inference, draws);
    } else {
      for (Row row : rows(summary, "theta")) {
        table.add("theta", Line.of(row, 1));
        inference.locusLength().ifPresent(n -> table.add("theta per site", Line.of(row, n)));
      }
      rows(summary, "tree_height").forEach(row -> table.add("tree height", Line.of(row, 1)));
      table.remarks.add("(theta is for the whole locus; the height is in coalescent units)");
    }
    for (Row row : summary) {
      String statistic = row.getAs("statistic");
      // The four of every tree have no place here, and the report draws a grid's sizes.
      if (wording.unit(statistic).isEmpty() && !statistic.matches("root_date|log_.*")) {
        table.add(wording.name(statistic), Line.of(row, 1));
      }
    }
    return table.text + String.join("\n", table.remarks) + "\n\n";
  }

  private void addTimes(List<Row> summary, Inference inference, Draws draws) {
    rows(summary, "root_date").forEach(row -> addDate(Line.of(row, 1)));
    for (String statistic : List.of("tree_height", "clock_rate", "pop_size", "growth_rate")) {
      rows(summary, statistic).forEach(row -> addWithUnit(statistic, Line.of(row, 1)));
    }
    if (draws.has("log_pop_size_2")) {
      Line growth = Line.of(draws.meanGrowth(inference.model()));
      add("mean growth rate", growth);
      remarks.add(
          "The growth rate is the average since the root, "
              + wording.unit("growth_rate")
              + ": "
              + trend(growth)
              + ".");
      remarks.add("The report draws the whole curve.");
      String span = inference.model().value("grid-span").orElseThrow();
      if (Line.of(draws.of("tree_height")).low() > Double.parseDouble(span)) {
        remarks.add(
            "The root is older than the grid, so before time "
                + span
                + " the size is taken as constant. --grid-span moves that time.");
      }
    }
  }

  private void addWithUnit(String statistic, Line line) {
    add(wording.name(statistic), line);
    String unit = wording.unit(statistic);
    switch (statistic) {
      case "pop_size" ->
          remarks.add(
              "The population size is effective size x generation time, in "
                  + unit
                  + ", at the latest sample.");
      case "growth_rate" -> remarks.add("The growth rate is " + unit + ": " + trend(line) + ".");
      default -> remarks.add("The " + wording.name(statistic) + " is in " + unit + ".");
    }
  }

  private String trend(Line growth) {
    if (!(growth.low() * growth.high() > 0)) {
      return "a constant size is not ruled out";
    }
    boolean grows = growth.low() > 0;
    if (!"years".equals(wording.timeUnit())) {
      return grows ? "the population has grown" : "the population has shrunk";
    }
    double shortest = Math.log(2) / Math.abs(grows ? growth.high() : growth.low());
    double longest = Math.log(2) / Math.abs(grows ? growth.low() : growth.high());
    double scale = shortest < 1 ? DAYS : 1;
    return "the size %s every %s to %s %s"
        .formatted(
            grows ? "doubles" : "halves",
            figure(shortest * scale, 3),
            figure(longest * scale, 3),
            shortest < 1 ? "days" : "years");
  }

  private void addDate(Line line) {
    double width = line.high() - line.low();
    if (Double.isFinite(width)) {
      boolean days = line.error() < 1;
      text.append(
          ROW.formatted(
              "root date",
              Dates.text(line.mean(), width),
              Dates.text(line.median(), width),
              Dates.text(line.low(), width) + " to " + Dates.text(line.high(), width),
              figure(line.error() * (days ? DAYS : 1), 2) + (days ? " days" : " years")));
    }
  }

  private void add(String name, Line line) {
    text.append(
        ROW.formatted(
            name,
            figure(line.mean(), DIGITS),
            figure(line.median(), DIGITS),
            figure(line.low(), DIGITS) + " to " + figure(line.high(), DIGITS),
            Double.isNaN(line.error()) ? "-" : figure(line.error(), 2)));
  }

  private static List<Row> rows(List<Row> summary, String statistic) {
    return summary.stream().filter(row -> statistic.equals(row.getAs("statistic"))).toList();
  }

  private static String figure(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "unknown";
    }
    if (value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10)) {
      return new BigDecimal(value).round(new MathContext(digits)).toPlainString();
    }
    return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value).replace("e-0", "e-");
  }
}
