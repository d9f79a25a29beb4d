package org.treezag.job.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;
import org.treezag.job.query.Results;
import org.treezag.job.report.Report;
import org.treezag.job.run.Outcome;
import org.treezag.job.run.Progress;
import org.treezag.job.run.Runner;
import org.treezag.job.store.ClaimedFolder;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.sweep.Plan;

/** What {@code run} and {@code infer} share: claim the folder, run, answer, and draw the report. */
final class SweepRun {
  private static final int SOME_CHAINS_FAILED = 3;
  private static final Pattern MASTER =
      Pattern.compile(
          "local(\\[(\\*|[1-9]\\d*)(\\s*,\\s*\\d+)?])?|local-cluster\\[.*]|yarn|\\w+://.+");

  /** What a command adds to a run. */
  interface Steps {
    /** Called once the folder is locked, before any sampling. */
    default void claimed(ResultFolder results) throws IOException {}

    /** Called as soon as the tables exist, before the report is drawn. */
    void answer(Outcome outcome) throws IOException;
  }

  private SweepRun() {}

  /** Runs a plan, and returns the exit status. */
  static int execute(Plan plan, String out, @Nullable String master, PrintWriter err, Steps steps)
      throws IOException {
    if (master != null && !MASTER.matcher(master).matches()) {
      throw new BadInputException(
          "--master " + master + " is not a Spark master, as local[4] or spark://host:7077 are");
    }
    Progress progress = new Progress(err, Integer.getInteger("treezag.columns", 0));
    plan.notes().forEach(progress::say);
    plan.warnings().forEach(warning -> progress.say("Warning: " + warning));
    Thread farewell =
        new Thread(
            () ->
                progress.say(
                    "Stopped. Repeat the same command to continue from the last checkpoint in "
                        + out
                        + "."));
    ResultFolder opened = ResultFolder.openOrCreate(out);
    try (ClaimedFolder folder = Runner.claim(opened, plan)) {
      steps.claimed(opened);
      Runtime.getRuntime().addShutdownHook(farewell);
      Outcome outcome = Runner.run(plan, folder, master, progress);
      steps.answer(outcome);
      warn(outcome, progress);
      try (Results results = Results.open(out, err)) {
        progress.say("Report: " + results.writeReport(Report.html(results.spark())));
      }
      return outcome.failedChains() > 0 ? SOME_CHAINS_FAILED : 0;
    } finally {
      progress.clear();
      if (!Failures.isShuttingDown()) {
        Runtime.getRuntime().removeShutdownHook(farewell);
      }
    }
  }

  private static void warn(Outcome outcome, Progress progress) {
    if (outcome.failedChains() > 0) {
      progress.say(
          Plural.of(outcome.failedChains(), "chain")
              + " failed (see `error` in the chains table):");
      outcome.failures().forEach(failure -> progress.say("  " + failure));
    }
  }
}
