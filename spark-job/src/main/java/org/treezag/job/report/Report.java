package org.treezag.job.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Gathers what the page shows. The keys here are those of {@code Run} in {@code types.d.ts}. */
public final class Report {
  private Report() {}

  /** The report on the run whose tables are this session's views. */
  public static String html(SparkSession spark) {
    Row totals = query(spark, "totals.sql").get(0);
    List<Row> cells = query(spark, "cells.sql");
    boolean calibrating = totals.<Long>getAs("calibration_cells") > 0;
    List<Row> others = cells.stream().filter(cell -> !cell.<Boolean>getAs("calibrates")).toList();
    List<List<Row>> posteriors = Featured.posteriors(others);

    Map<String, Object> run = new LinkedHashMap<>();
    run.put("totals", Json.object(totals));
    run.put("cells", Json.objects(cells));
    run.put("posteriors", posteriors.stream().map(Report::cellIds).toList());
    run.put("sketches", TraceSketch.byCell(spark, posteriors));
    run.put("genealogies", Genealogy.byCell(spark, Featured.genealogies(others)));
    // One cell has nothing to be compared with, and a calibration's chains are too short to time.
    run.put("efficiency", others.size() > 1 ? objects(spark, "efficiency.sql") : List.of());
    run.put("calibration", calibrating ? objects(spark, "calibration.sql") : List.of());
    return Page.around(Json.write(run));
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
