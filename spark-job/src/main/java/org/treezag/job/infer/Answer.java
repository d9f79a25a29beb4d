package org.treezag.job.infer;

import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Row;
import org.treezag.job.reduce.TimeUnit;
import org.treezag.job.report.Wording;
import org.treezag.job.run.Outcome;
import org.treezag.model.Model;

/** The answer of {@code infer}, and whether to trust it, in plain words. */
public final class Answer {
  private Answer() {}

  /** The text to print when the run in this folder has ended. */
  public static String of(
      Outcome outcome, Inference inference, Draws draws, String folder, String sweepFile) {
    StringBuilder text = new StringBuilder();
    List<Row> summary = outcome.summary().stream().filter(row -> !isNull(row, "mean")).toList();
    Model model = inference.model();
    Wording wording = new Wording(TimeUnit.of(model), model.mutations().isInfiniteSites());
    if (!summary.isEmpty()) {
      text.append(EstimateTable.of(summary, inference, draws, wording));
    }
    text.append("Did the chains converge?\n");
    text.append(judgement(outcome, summary, inference.plan().chainCount(), sweepFile));
    if (!summary.isEmpty()) {
      warn(text, cladeWarning(summary.get(0)));
    }
    text.append(Soundness.ofData(inference.plan().datasets().get(0).warnings()));
    text.append(Soundness.ofModel(outcome.checks()));
    if (!summary.isEmpty()) {
      List<String> statistics =
          summary.stream().map(row -> row.<String>getAs("statistic")).toList();
      List<String> onPriors =
          PriorWarnings.of(model, inference.asked(), draws, wording, statistics);
      warn(text.append(onPriors.isEmpty() ? "" : "\n"), onPriors);
    }
    String command = "treezag run " + shellWord(sweepFile) + " --out " + shellWord(folder);
    return text.append("\nTo repeat or continue this run: ")
        .append(command)
        .append('\n')
        .toString();
  }

  private static void warn(StringBuilder text, List<String> warnings) {
    warnings.forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
  }

  private static String judgement(
      Outcome outcome, List<Row> summary, long chains, String sweepFile) {
    if (outcome.failedChains() > 0 || summary.isEmpty()) {
      return "NOT reliable: %s of %s chains failed, for the reason given below.\n"
          .formatted(outcome.failedChains(), chains);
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
          chains,
          rhat,
          (long) ess,
          capped ? "That is short of the target. " + goOn : "");
    }
    String doubt = cell.getAs("doubt");
    String advice =
        doubt.contains("flat prior")
            ? "Choose a proper prior, such as --prior 'gamma(2, 1)'.\n"
            : chains < 2
                ? "Run again with --chains 2 or more.\n"
                : capped ? goOn : "Run again with a larger --ess.\n";
    return "NOT reliable: " + doubt + ".\n" + advice;
  }

  private static List<String> cladeWarning(Row cell) {
    if (!Boolean.FALSE.equals(cell.getAs("clades_agree"))) {
      return List.of();
    }
    return List.of(
        ("the chains disagree about the tree by more than sampling noise: one clade's support"
                + " differs between them by %s points. Run again with a larger --ess before you"
                + " quote any support.")
            .formatted(Math.round(100 * cell.<Double>getAs("clade_gap"))));
  }

  private static List<Double> present(List<Row> summary, String column) {
    return summary.stream()
        .filter(row -> !isNull(row, column))
        .map(row -> row.getDouble(row.fieldIndex(column)))
        .toList();
  }

  private static boolean isNull(Row row, String column) {
    return row.isNullAt(row.fieldIndex(column));
  }

  private static String shellWord(String word) {
    return word.matches("[\\w./:@%+=,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
