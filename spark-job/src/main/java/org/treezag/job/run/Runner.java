package org.treezag.job.run;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.text.Plural;
import org.treezag.job.reduce.Audit;
import org.treezag.job.reduce.Audit.Damage;
import org.treezag.job.reduce.Reducer;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.ClaimedFolder;
import org.treezag.job.store.Journal;
import org.treezag.job.store.Ledger;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.store.Storage;
import org.treezag.job.store.TableIndex;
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
    Storage storage = folder.storage();
    Audit audit = new Audit(() -> SparkRuntime.context(master), storage);
    Optional<TableIndex> finished = folder.finishedTables();
    if (finished.isPresent()) {
      List<Damage> damage = audit.ofTables(finished.get().parts());
      if (damage.isEmpty()) {
        folder.tidy(finished.get());
        progress.say(storage + " already holds all of this sweep.");
        return Outcome.read(storage, finished.get());
      }
      progress.say(Audit.describe(damage) + ", so the tables are written again.");
    }
    Journal journal = folder.begin(plan.resolvedSweep());
    mend(journal, audit, progress);
    announce(plan, journal.ledger(), progress);
    folder
        .earlierSweep()
        .ifPresent(kept -> progress.say("The last sweep is kept as " + kept + "."));
    JavaSparkContext spark = SparkRuntime.context(master);
    MemoryNeed.warnings(plan, executorHeap(spark))
        .forEach(note -> progress.say("Warning: " + note));
    try (Tasks tasks = new Tasks(spark, storage, plan.cells())) {
      new Scheduler(journal, tasks, plan.checkpointInterval()).run(progress);
    }
    progress.say("Writing the tables.");
    Compaction.run(spark, storage, journal);
    return Outcome.read(storage, Reducer.publish(spark, folder, journal, plan.datasets()));
  }

  /** Starts damaged chains afresh, and gives those that lacked memory another try. */
  private static void mend(Journal journal, Audit audit, Progress progress) throws IOException {
    Ledger ledger = journal.ledger();
    List<Damage> damage = audit.ofChains(ledger);
    damage.forEach(found -> ledger.forget(found.to()));
    ledger.started().stream()
        .filter(ChainRecord::lackedMemory)
        .forEach(chain -> ledger.update(chain.paused()));
    if (!damage.isEmpty()) {
      progress.say(
          Audit.describe(damage)
              + ", so "
              + Plural.of(damage.size(), "chain")
              + " will be run again from the start.");
    }
  }

  private static long executorHeap(JavaSparkContext spark) {
    return spark.isLocal()
        ? Runtime.getRuntime().maxMemory()
        : spark.getConf().getSizeAsMb("spark.executor.memory", "1g") << 20;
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
