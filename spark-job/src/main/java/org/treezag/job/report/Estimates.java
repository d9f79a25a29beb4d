package org.treezag.job.report;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Every statistic of the featured cells: the leading ones first, then the rest in their order. */
final class Estimates {
  private final Map<String, List<Row>> rows = new TreeMap<>();
  private final Map<String, List<Map<String, Object>>> json = new TreeMap<>();

  Estimates(SparkSession spark, Collection<Row> cells) {
    List<String> ids = cells.stream().map(cell -> cell.<String>getAs("cell_id")).toList();
    spark
        .sql(Page.resource("estimates.sql"))
        .where(col("cell_id").isInCollection(ids))
        .orderBy("position")
        .drop("position")
        .collectAsList()
        .forEach(row -> rows.computeIfAbsent(row.getString(0), id -> new ArrayList<>()).add(row));
    cells.forEach(this::describe);
  }

  private void describe(Row cell) {
    Wording wording =
        new Wording(cell.getAs("time_unit"), "infinite-sites".equals(cell.getAs("model")));
    List<Row> own = of(cell);
    List<String> leading = wording.leading(own.stream().map(Estimates::statistic).toList());
    own.sort(
        (a, b) ->
            Integer.compareUnsigned(leading.indexOf(statistic(a)), leading.indexOf(statistic(b))));
    List<Map<String, Object>> described = new ArrayList<>();
    for (Row row : own) {
      Map<String, Object> estimate = Json.object(row);
      estimate.remove("cell_id");
      estimate.put("name", wording.name(statistic(row)));
      estimate.put("unit", wording.unit(statistic(row)));
      estimate.put("leads", leading.contains(statistic(row)));
      described.add(estimate);
    }
    json.put(cell.getAs("cell_id"), described);
  }

  static String statistic(Row estimate) {
    return estimate.getAs("statistic");
  }

  List<Row> of(Row cell) {
    return rows.getOrDefault(cell.<String>getAs("cell_id"), new ArrayList<>());
  }

  Map<String, List<Map<String, Object>>> toJson() {
    return json;
  }
}
