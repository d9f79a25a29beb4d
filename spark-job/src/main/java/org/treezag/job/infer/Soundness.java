package org.treezag.job.infer;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.treezag.job.input.DataWarning;

/** The parts of the verdict that convergence cannot settle. */
final class Soundness {
  private Soundness() {}

  static String ofData(List<DataWarning> warnings) {
    return "\nDoes the data look sound?\n"
        + (warnings.isEmpty()
            ? "Yes: it drew no warning.\n"
            : "NO, so the answer may be wrong however well the chains agree.\n")
        + warnings.stream()
            .map(warning -> "Warning: " + warning.message() + ".\n")
            .collect(Collectors.joining());
  }

  /** From a cell's rows of {@code checks}. */
  static String ofModel(List<Row> checks) {
    StringBuilder text = new StringBuilder("\nDoes the model fit?\n");
    List<Row> failed = checks.stream().filter(row -> !row.<Boolean>getAs("passed")).toList();
    if (checks.isEmpty()) {
      text.append("Not checked: that takes a finished run on four or more samples that differ.\n");
    } else if (failed.isEmpty()) {
      text.append("Yes, as far as these checks can tell: " + names(checks) + ".\n");
    } else {
      text.append("NO, it fails the check of " + names(failed) + ".\n");
      failed.forEach(row -> text.append(row.<String>getAs("advice")).append('\n'));
    }
    return text.toString();
  }

  private static String names(List<Row> checks) {
    return checks.stream()
        .map(row -> row.<String>getAs("check").replace('-', ' '))
        .collect(Collectors.joining(", "));
  }
}
