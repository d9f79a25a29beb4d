package org.treezag.job.infer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Row;
import org.treezag.job.run.Outcome;

/** The answer of {@code infer}, and whether to trust it, in plain words. */
public final class Answer {
  private static final MathContext SHOWN = new MathContext(4);
  private static final String ROW = "%-16s%-12s%-12s%-26s%s\n";

  private Answer() {}

  /** The text to print when the run in this folder has ended. */
  public static String of(Outcome outcome, Inference inference, String folder, String sweepFile) {
    StringBuilder text = new StringBuilder();
    List<Row> summary = outcome.summary().stream().filter(row -> !isNull(row, "mean")).toList();
    if (!summary.isEmpty()) {
      text.append(ROW.formatted("", "mean", "median", "95% interval", "Monte Carlo error"));
    }
    for (Row row : rows(summary, "theta")) {
      text.append(estimate("theta", row, 1));
      inference
          .locusLength()
          .ifPresent(sites -> text.append(estimate("theta per site", row, sites)));
    }
    for (Row row : rows(summary, "tree_height")) {
      text.append(estimate("tree height", row, 1));
      text.append("(theta is for the whole locus; the height is in coalescent units)\n\n");
    }
    String command = "treezag run " + shellWord(sweepFile) + " --out " + shellWord(folder);
    text.append(judgement(outcome, summary, sweepFile));
    return text.append("To repeat or continue this run: ").append(command).append('\n').toString();
  }

  private static String judgement(Outcome outcome, List<Row> summary, String sweepFile) {
    if (outcome.failedChains() > 0 || summary.isEmpty()) {
      return "NOT reliable: %s of %s chains failed, for the reason given below.\n"
          .formatted(outcome.failedChains(), RepeatSweep.CHAINS);
    }
    Row cell = summary.get(0);
    boolean capped = outcome.cappedCells() > 0;
    String goOn =
        "The chains stopped at the cap on their length; raise max-length in "
            + sweepFile
            + " to go on.\n";
    if (outcome.reliableCells() > 0) {
      double ess = present(summary, "ess").stream().min(Double::compare).orElse(Double.NaN);
      double rhat = present(summary, "rhat").stream().max(Double::compare).orElse(Double.NaN);
      return String.format(
          Locale.ROOT,
          "Reliable: the %d chains started from different trees and agree (R-hat at most %.3f),\n"
              + "and every statistic rests on at least %d effectively independent samples.\n%s",
          RepeatSweep.CHAINS,
          rhat,
          (long) ess,
          capped ? "That is short of the target. " + goOn : "");
    }
    String doubt = cell.getAs("doubt");
    String advice =
        doubt.contains("flat prior")
            ? "Choose a proper prior, such as --prior 'gamma(2, 1)'.\n"
            : capped ? goOn : "Run again with a larger --ess.\n";
    return "NOT reliable: " + doubt + ".\n" + advice;
  }

  private static List<Row> rows(List<Row> summary, String statistic) {
    return summary.stream().filter(row -> statistic.equals(row.getAs("statistic"))).toList();
  }

  private static List<Double> present(List<Row> summary, String column) {
    return summary.stream()
        .filter(row -> !isNull(row, column))
        .map(row -> row.getDouble(row.fieldIndex(column)))
        .toList();
  }

  private static String estimate(String name, Row row, int divisor) {
    return ROW.formatted(
        name,
        figure(row, "mean", divisor, SHOWN),
        figure(row, "q500", divisor, SHOWN),
        figure(row, "q025", divisor, SHOWN) + " to " + figure(row, "q975", divisor, SHOWN),
        figure(row, "mcse", divisor, new MathContext(2)));
  }

  private static String figure(Row row, String column, int divisor, MathContext digits) {
    double value = isNull(row, column) ? Double.NaN : row.getDouble(row.fieldIndex(column));
    return Double.isFinite(value)
        ? new BigDecimal(value / divisor).round(digits).toPlainString()
        : "unknown";
  }

  private static boolean isNull(Row row, String column) {
    return row.isNullAt(row.fieldIndex(column));
  }

  private static String shellWord(String word) {
    return word.matches("[\\w./:@%+=,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
