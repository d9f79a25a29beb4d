package org.treezag.job.run;

import java.io.IOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.text.Plural;
import org.treezag.job.reduce.Reducer;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.ClaimedFolder;
import org.treezag.job.store.Journal;
import org.treezag.job.store.Ledger;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.sweep.Plan;

/** Brings a result folder up to date with a plan, doing only what is missing. */
public final class Runner {
  private Runner() {}

  /** Locks a folder for a plan. Every refusal of the folder is made here, before Spark starts. */
  public static ClaimedFolder claim(ResultFolder folder, Plan plan) throws IOException {
    return new ClaimedFolder(folder, plan.cells().stream().map(CellInfo::of).toList());
  }

  /** Samples and reduces, on the given master or the default one. */
  public static Outcome run(
      Plan plan, ClaimedFolder folder, @Nullable String master, Progress progress)
      throws IOException {
    if (folder.isUpToDate()) {
      progress.say(folder.storage() + " already holds all of this sweep.");
      return Outcome.read(folder.storage());
    }
    Journal journal = folder.begin(plan.resolvedSweep());
    announce(plan, journal.ledger(), progress);
    JavaSparkContext spark = SparkRuntime.context(master);
    try (Tasks tasks = new Tasks(spark, folder.storage(), plan.cells())) {
      new Scheduler(journal, tasks, plan.checkpointInterval()).run(progress);
    }
    progress.say("Writing the tables.");
    Compaction.run(spark, folder.storage(), journal);
    Reducer.publish(spark, folder, journal.ledger());
    return Outcome.read(folder.storage());
  }

  private static void announce(Plan plan, Ledger ledger, Progress progress) {
    int started = ledger.started().size();
    progress.say(
        "Running "
            + Plural.of(plan.chainCount(), "chain")
            + " in "
            + Plural.of(plan.cells().size(), "cell")
            + (started == 0
                ? "."
                : ", with " + Plural.of(started, "checkpoint") + " to go on from."));
    if (ledger.setAsideCount() > 0) {
      progress.say(
          "The folder holds "
              + Plural.of(ledger.setAsideCount(), "chain")
              + " that this sweep does not ask for (other data, settings or a greater length)."
              + " Those stay in its checkpoints, and out of the tables.");
    }
  }
}
