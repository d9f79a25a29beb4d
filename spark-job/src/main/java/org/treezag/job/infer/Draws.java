package org.treezag.job.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.treezag.internal.demography.Demography;
import org.treezag.job.report.TraceValues;
import org.treezag.model.Model;

/** The kept points of a one-cell run, each as its statistics by name. */
public record Draws(List<Map<String, Double>> points) {
  /** For an answer that the summary alone gives. */
  public static final Draws NONE = new Draws(List.of());

  private static final String KEPT =
      """
      SELECT t.* FROM trace t JOIN chains c ON t.chain_id = c.chain_id
      WHERE t.time >= c.kept_from AND c.status != 'failed'
      ORDER BY t.chain_id, t.time""";

  /** Reads the run whose tables are this session's views, and whose summary has these rows. */
  public static Draws read(SparkSession spark, List<Row> summary) {
    List<Map<String, Double>> points = new ArrayList<>();
    for (Row row : spark.sql(KEPT).collectAsList()) {
      Map<String, Double> point = new HashMap<>();
      summary.stream()
          .map(estimate -> estimate.<String>getAs("statistic"))
          .forEach(statistic -> point.put(statistic, TraceValues.of(row, statistic)));
      points.add(point);
    }
    return new Draws(points);
  }

  boolean has(String statistic) {
    return !points.isEmpty() && points.get(0).containsKey(statistic);
  }

  double[] of(String statistic) {
    return of(point -> point.getOrDefault(statistic, Double.NaN));
  }

  private double[] of(ToDoubleFunction<Map<String, Double>> value) {
    return points.stream().mapToDouble(value).toArray();
  }

  /** The constant rate that would have taken N from its value at the root to N(0). */
  double[] meanGrowth(Model model) {
    return of(
        point -> {
          Demography demography = Demography.at(model, point);
          double root = point.getOrDefault("tree_height", Double.NaN);
          return (demography.logSize(0) - demography.logSize(root)) / root;
        });
  }
}
