package org.treezag.job.report;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.treezag.job.store.Table;

/** Reads a row of {@code trace} by statistic, whether that has a column or is in the map. */
public final class TraceValues {
  /** The columns that hold statistics. */
  public static final List<String> COLUMNS =
      Stream.concat(Table.TREE_STATISTICS.stream(), Stream.of("parameters")).toList();

  private TraceValues() {}

  /** NaN if the row has no value for it. */
  public static double of(Row point, String statistic) {
    int map = point.fieldIndex("parameters");
    Object value = point.isNullAt(map) ? null : point.getJavaMap(map).get(statistic);
    if (value == null && COLUMNS.contains(statistic)) {
      value = point.getAs(statistic);
    }
    return value instanceof Double number ? number : Double.NaN;
  }
}
