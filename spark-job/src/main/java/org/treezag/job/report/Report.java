package org.treezag.job.report;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Gathers what the page shows. The keys here are those of {@code Run} in {@code types.d.ts}. */
public final class Report {
  private static final int MOST_WARNINGS = 20;

  private Report() {}

  /** The report on the run whose tables are this session's views. */
  public static String html(SparkSession spark) {
    Map<String, Object> totals = Json.object(query(spark, "totals.sql").get(0));
    List<Row> cells = query(spark, "cells.sql");
    long calibrating = cells.isEmpty() ? 0 : cells.get(0).<Long>getAs("calibration_cells");
    totals.put("calibration_cells", calibrating);
    List<Row> others = cells.stream().filter(cell -> !cell.<Boolean>getAs("calibrates")).toList();
    List<List<Row>> posteriors = Featured.posteriors(others);
    List<Row> withTrees = Featured.genealogies(others);
    List<Row> featured = new ArrayList<>(withTrees);
    posteriors.forEach(featured::addAll);
    Estimates estimates = new Estimates(spark, featured);
    List<Map<String, Object>> listed = Json.objects(cells);
    listed.forEach(cell -> cell.keySet().removeAll(List.of("calibration_cells", "has_draws")));

    Map<String, Object> run = new LinkedHashMap<>();
    run.put("totals", totals);
    run.put("cells", listed);
    run.put("posteriors", posteriors.stream().map(Report::cellIds).toList());
    run.put("estimates", estimates.toJson());
    run.put("sketches", TraceSketch.byCell(spark, posteriors, estimates));
    List<Row> best = posteriors.stream().map(samplers -> samplers.get(0)).toList();
    run.put("populations", populations(spark, best));
    run.put(
        "warnings",
        totals.get("warned_cells") instanceof Long warned && warned > 0
            ? Json.objects(spark.table("warnings").takeAsList(MOST_WARNINGS))
            : List.of());
    run.put("checks", checks(spark, best));
    run.put("genealogies", genealogies(spark, withTrees));
    // One cell has nothing to be compared with, and a calibration's chains are too short to time.
    run.put("efficiency", others.size() > 1 ? objects(spark, "efficiency.sql") : List.of());
    run.put("calibration", calibrating > 0 ? objects(spark, "calibration.sql") : List.of());
    return Page.around(Json.write(run));
  }

  private static Map<String, List<Object>> populations(SparkSession spark, List<Row> cells) {
    List<Row> onClocks =
        cells.stream().filter(cell -> !"coalescent".equals(cell.getAs("time_unit"))).toList();
    return byCell(spark.table("population").orderBy("time"), onClocks);
  }

  private static Map<String, List<Object>> checks(SparkSession spark, List<Row> cells) {
    return byCell(spark.table("checks"), cells.stream().filter(Featured::isReal).toList());
  }

  private static Map<String, List<Object>> byCell(Dataset<Row> table, List<Row> cells) {
    Map<String, List<Object>> byCell = new TreeMap<>();
    if (!cells.isEmpty()) {
      for (Row row : table.where(col("cell_id").isInCollection(cellIds(cells))).collectAsList()) {
        Map<String, Object> values = Json.object(row);
        byCell
            .computeIfAbsent((String) values.remove("cell_id"), id -> new ArrayList<>())
            .add(values);
      }
    }
    return byCell;
  }

  private static Map<String, Genealogy> genealogies(SparkSession spark, List<Row> cells) {
    if (cells.isEmpty()) {
      return Map.of();
    }
    return new TreeMap<>(
        SummaryTrees.of(spark, col("cell_id").isInCollection(cellIds(cells)), cells.size())
            .mapValues(Genealogy::of)
            .collectAsMap());
  }

  private static List<String> cellIds(List<Row> cells) {
    return cells.stream().map(cell -> cell.<String>getAs("cell_id")).toList();
  }

  private static List<Map<String, Object>> objects(SparkSession spark, String name) {
    return Json.objects(query(spark, name));
  }

  private static List<Row> query(SparkSession spark, String name) {
    return spark.sql(Page.resource(name)).collectAsList();
  }
}
