package org.treezag.job.reduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.treezag.job.store.ClaimedFolder;
import org.treezag.job.store.Journal;
import org.treezag.job.store.Ledger;
import org.treezag.job.store.Part;
import org.treezag.job.store.PartWriter;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.Storage;
import org.treezag.job.store.Table;
import org.treezag.job.store.TableIndex;
import org.treezag.job.sweep.DatasetSpec;
import org.treezag.job.sweep.SequenceSpec;

/**
 * Turns checkpoints into tables, on executors. A task reads just the blocks of its own cells, so
 * there is no shuffle, and no sample passes through the driver.
 */
public final class Reducer {
  private Reducer() {}

  /** Writes all the Parquet tables in one job, and marks the folder finished. */
  public static TableIndex publish(
      JavaSparkContext spark, ClaimedFolder folder, Journal journal, List<DatasetSpec> datasets)
      throws IOException {
    Broadcast<Map<String, SequenceSpec>> observed =
        spark.broadcast(
            datasets.stream()
                .filter(DatasetSpec::isObserved)
                .collect(Collectors.toMap(DatasetSpec::id, SequenceSpec.class::cast)));
    Broadcast<Storage> storage = spark.broadcast(folder.storage());
    return folder.publish(
        journal,
        edition ->
            parts(spark, journal.ledger())
                .flatMap(
                    units ->
                        writePart(storage.value(), edition, units, observed.value()).iterator())
                .collect());
  }

  /**
   * The rows of one table as the checkpoints stand, computed when they are asked for. The checks
   * need the data, and so have none.
   */
  public static JavaRDD<Row> rows(
      JavaSparkContext spark, Broadcast<Storage> storage, Ledger ledger, Table table) {
    return parts(spark, ledger)
        .flatMap(List::iterator)
        .flatMap(
            unit -> {
              List<Row> rows = new ArrayList<>();
              try (SegmentReader reader = new SegmentReader(storage.value())) {
                new CellRows(unit, null, reader).write(table, row -> rows.add(Table.sparkRow(row)));
              }
              return rows.iterator();
            });
  }

  private static JavaRDD<List<ReduceUnit>> parts(JavaSparkContext spark, Ledger ledger) {
    List<List<ReduceUnit>> parts = ReduceUnit.parts(ledger, spark.defaultParallelism());
    return spark.parallelize(parts, parts.size());
  }

  private static List<Part> writePart(
      Storage storage, long edition, List<ReduceUnit> units, Map<String, SequenceSpec> observed)
      throws IOException {
    try (SegmentReader reader = new SegmentReader(storage);
        PartWriter writer = new PartWriter(storage, edition, TaskContext.getPartitionId())) {
      for (ReduceUnit unit : units) {
        CellRows rows =
            new CellRows(unit, observed.get(unit.record().cell().dataset().id()), reader);
        for (Table table : Table.values()) {
          rows.write(table, writer.rowsOf(table));
        }
      }
      return writer.finish();
    }
  }
}
