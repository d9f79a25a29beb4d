package org.treezag.job.query;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.treezag.job.reduce.Reducer;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.store.CellRecord;
import org.treezag.job.store.Ledger;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.store.Storage;
import org.treezag.job.store.Table;

/** A result folder whose six tables are views in the process's Spark session, until closed. */
public final class Results implements AutoCloseable {
  private final ResultFolder folder;
  private final SparkSession spark;

  private Results(ResultFolder folder, SparkSession spark) {
    this.folder = folder;
    this.spark = spark;
  }

  /** Opens a folder. An unfinished one is read from its checkpoints, with a warning. */
  public static Results open(String location, PrintWriter err) throws IOException {
    Results results = new Results(ResultFolder.open(location), SparkRuntime.session());
    if (results.folder.isFinished()) {
      results.viewTables();
    } else {
      Ledger ledger = results.folder.ledger();
      err.println(unfinishedWarning(location, ledger));
      err.flush();
      results.viewCheckpoints(ledger);
    }
    return results;
  }

  public SparkSession spark() {
    return spark;
  }

  /** Writes report.html, and returns where it is. */
  public String writeReport(String html) throws IOException {
    return folder.writeReport(html);
  }

  @Override
  public void close() {
    for (Table table : Table.values()) {
      spark.catalog().dropTempView(table.key());
    }
  }

  private void viewTables() throws IOException {
    for (Table table : Table.values()) {
      spark
          .read()
          // With the schema given, a column that an older folder lacks reads as null.
          .schema(table.schema())
          // Brackets and stars in a folder's name are not patterns.
          .option("__globPaths__", false)
          .parquet(folder.tableUri(table))
          .createOrReplaceTempView(table.key());
    }
  }

  private void viewCheckpoints(Ledger ledger) {
    JavaSparkContext context = SparkRuntime.context(null);
    Broadcast<Storage> storage = context.broadcast(folder.storage());
    for (Table table : Table.values()) {
      JavaRDD<Row> rows = Reducer.rows(context, storage, ledger, table);
      // These are small, and each costs a pass over every checkpoint.
      if (table == Table.DATASETS || table == Table.CHAINS || table == Table.SUMMARY) {
        rows = rows.cache();
      }
      spark.createDataFrame(rows, table.schema()).createOrReplaceTempView(table.key());
    }
  }

  private static String unfinishedWarning(String location, Ledger ledger) {
    return String.format(
        Locale.ROOT,
        "Warning: %s is unfinished, so this shows its last checkpoint, with %,d of %,d cells at"
            + " their length. If its run has stopped, repeat that command to finish it.",
        location,
        ledger.cells().stream().map(ledger::cell).filter(CellRecord::isAtRest).count(),
        ledger.cells().size());
  }
}
