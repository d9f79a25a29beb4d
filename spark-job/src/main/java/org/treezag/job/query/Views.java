package org.treezag.job.query;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.treezag.internal.text.Plural;
import org.treezag.job.reduce.Audit;
import org.treezag.job.reduce.Audit.Damage;
import org.treezag.job.reduce.Reducer;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.store.CellRecord;
import org.treezag.job.store.DamagedFolderException;
import org.treezag.job.store.Ledger;
import org.treezag.job.store.Part;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.store.Storage;
import org.treezag.job.store.Table;
import org.treezag.job.store.TableIndex;

/** Makes each table a view: of its checked files, else of the checkpoints, else one that fails. */
final class Views {
  private static final String REWRITE =
      "Repeat the run that made the folder to write the tables again, or restore it from a copy.";

  private final SparkSession spark;
  private final JavaSparkContext context = SparkRuntime.context(null);
  private final ResultFolder folder;
  private final PrintWriter err;
  private final Audit audit;

  Views(SparkSession spark, ResultFolder folder, PrintWriter err) {
    this.spark = spark;
    this.folder = folder;
    this.err = err;
    audit = new Audit(() -> context, folder.storage());
  }

  /** Tables that are not wanted are not checked, and so have columns but cannot be read. */
  void create(Set<Table> wanted) throws IOException {
    Optional<TableIndex> index = folder.finishedTables();
    if (index.isPresent()) {
      viewFinished(index.get(), wanted);
    } else {
      viewUnfinished(wanted);
    }
    for (Table table : Table.values()) {
      if (!wanted.contains(table)) {
        viewFailure(table, table.key() + " was not opened", "Name it plainly in the query.");
      }
    }
  }

  private void viewFinished(TableIndex index, Set<Table> wanted) throws IOException {
    folder.remarks(index, wanted).forEach(this::warn);
    List<Damage> damage =
        audit.ofTables(wanted.stream().flatMap(table -> index.parts(table).stream()).toList());
    Optional<Ledger> ledger = damage.isEmpty() ? Optional.empty() : wholeLedger();
    Set<Table> recomputed = EnumSet.noneOf(Table.class);
    for (Table table : wanted) {
      List<Damage> own = damage.stream().filter(found -> found.to().equals(table.key())).toList();
      if (own.isEmpty()) {
        viewFiles(table, index.parts(table));
      } else if (ledger.isPresent() && table != Table.CHECKS) {
        // The checks need the data too, and no rows would read as no failed check.
        warn(
            Audit.describe(own)
                + ", so "
                + table.key()
                + " is read from the checkpoints. "
                + REWRITE);
        recomputed.add(table);
      } else {
        viewFailure(table, Audit.describe(own), REWRITE);
      }
    }
    ledger.ifPresent(whole -> viewCheckpoints(whole, recomputed));
  }

  private Optional<Ledger> wholeLedger() throws IOException {
    try {
      Ledger ledger = folder.ledger();
      boolean whole = !ledger.cells().isEmpty() && audit.ofChains(ledger).isEmpty();
      return whole ? Optional.of(ledger) : Optional.empty();
    } catch (DamagedFolderException e) {
      return Optional.empty();
    }
  }

  private void viewUnfinished(Set<Table> wanted) throws IOException {
    Ledger ledger = folder.ledger();
    List<Damage> damage = audit.ofChains(ledger);
    if (!damage.isEmpty()) {
      damage.forEach(found -> ledger.forget(found.to()));
      warn(
          Audit.describe(damage)
              + ", so this leaves out the samples of "
              + Plural.of(damage.size(), "chain")
              + ". Repeat the run to make them again.");
    }
    warn(
        String.format(
            Locale.ROOT,
            "%s is unfinished, so this shows its last checkpoint, with %,d of %,d cells at"
                + " their length. If its run has stopped, repeat that command to finish it.",
            folder.storage(),
            ledger.cells().stream().map(ledger::cell).filter(CellRecord::isAtRest).count(),
            ledger.cells().size()));
    viewCheckpoints(ledger, wanted);
  }

  private void viewFiles(Table table, List<Part> parts) {
    if (parts.isEmpty()) {
      view(table, context.emptyRDD());
      return;
    }
    // Spark would otherwise start a job, with a task for each file, just to find their sizes.
    spark.conf().set("spark.sql.sources.parallelPartitionDiscovery.threshold", 1000);
    spark
        .read()
        // With the schema given, a column that an older folder lacks reads as null.
        .schema(table.schema())
        // Brackets and stars in a folder's name are not patterns.
        .option("__globPaths__", false)
        .option(Storage.VERIFY_PAGES, true)
        .parquet(parts.stream().map(folder::uri).toArray(String[]::new))
        .createOrReplaceTempView(table.key());
  }

  private void viewCheckpoints(Ledger ledger, Set<Table> tables) {
    Broadcast<Storage> storage = context.broadcast(folder.storage());
    for (Table table : tables) {
      JavaRDD<Row> rows = Reducer.rows(context, storage, ledger, table);
      // These are small, and each costs a pass over every checkpoint.
      boolean small = table == Table.DATASETS || table == Table.CHAINS || table == Table.SUMMARY;
      view(table, small ? rows.cache() : rows);
    }
  }

  private void viewFailure(Table table, String fault, String cure) {
    view(
        table,
        context
            .parallelize(List.of(fault), 1)
            .map(
                found -> {
                  throw new DamagedFolderException(found, cure);
                }));
  }

  private void view(Table table, JavaRDD<Row> rows) {
    spark.createDataFrame(rows, table.schema()).createOrReplaceTempView(table.key());
  }

  private void warn(String warning) {
    err.println("Warning: " + warning);
    err.flush();
  }
}
