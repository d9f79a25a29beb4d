package org.treezag.job.reduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.treezag.job.store.ClaimedFolder;
import org.treezag.job.store.Ledger;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.Storage;
import org.treezag.job.store.Table;
import org.treezag.job.store.TableFiles;
import org.treezag.job.store.TableWriter;

/**
 * Turns checkpoints into tables, on executors. A task reads just the blocks of its own cells, so
 * there is no shuffle, and no sample passes through the driver.
 */
public final class Reducer {
  private Reducer() {}

  /** Writes the six Parquet tables in one job, and marks the folder finished. */
  public static void publish(JavaSparkContext spark, ClaimedFolder folder, Ledger ledger)
      throws IOException {
    folder.clearTables();
    Broadcast<Storage> storage = spark.broadcast(folder.storage());
    List<String> parts =
        parts(spark, ledger).map(units -> writePart(storage.value(), units)).collect();
    folder.finish(Set.copyOf(parts));
  }

  /** The rows of one table as the checkpoints stand, computed when they are asked for. */
  public static JavaRDD<Row> rows(
      JavaSparkContext spark, Broadcast<Storage> storage, Ledger ledger, Table table) {
    return parts(spark, ledger)
        .flatMap(List::iterator)
        .flatMap(
            unit -> {
              List<Row> rows = new ArrayList<>();
              try (SegmentReader reader = new SegmentReader(storage.value())) {
                new CellRows(unit, reader).write(table, row -> rows.add(RowFactory.create(row)));
              }
              return rows.iterator();
            });
  }

  private static JavaRDD<List<ReduceUnit>> parts(JavaSparkContext spark, Ledger ledger) {
    List<List<ReduceUnit>> parts = ReduceUnit.parts(ledger, spark.defaultParallelism());
    return spark.parallelize(parts, parts.size());
  }

  private static String writePart(Storage storage, List<ReduceUnit> units) throws IOException {
    String part = TableFiles.newPartName(TaskContext.getPartitionId());
    try (SegmentReader reader = new SegmentReader(storage);
        TableWriter datasets = new TableWriter(storage, Table.DATASETS, part);
        TableWriter chains = new TableWriter(storage, Table.CHAINS, part);
        TableWriter trace = new TableWriter(storage, Table.TRACE, part);
        TableWriter trees = new TableWriter(storage, Table.TREES, part);
        TableWriter batches = new TableWriter(storage, Table.BATCHES, part);
        TableWriter summary = new TableWriter(storage, Table.SUMMARY, part)) {
      for (ReduceUnit unit : units) {
        CellRows rows = new CellRows(unit, reader);
        rows.write(Table.DATASETS, datasets::write);
        rows.write(Table.CHAINS, chains::write);
        rows.write(Table.TRACE, trace::write);
        rows.write(Table.TREES, trees::write);
        rows.write(Table.BATCHES, batches::write);
        rows.write(Table.SUMMARY, summary::write);
      }
    }
    return part;
  }
}
