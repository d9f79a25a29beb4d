package org.treezag.job.report;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/**
 * What the page needs of one cell's trace, in bounded space: histograms of every kept point, and a
 * thinned copy of the first few chains. Sketches of the parts of a trace merge in any order.
 */
final class TraceSketch implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CHAINS = 4;
  private static final int SLOTS = 128;

  private record Point(double time, float theta, float height) implements Serializable {}

  private final double from;
  private final double to;
  private final Histogram theta;
  private final Histogram height;

  /** By chain id, the earliest point in each of the equal slots of time. */
  private final TreeMap<String, TreeMap<Integer, Point>> chains = new TreeMap<>();

  private TraceSketch(double from, double to, Histogram theta, Histogram height) {
    this.from = from;
    this.to = to;
    this.theta = theta.emptyCopy();
    this.height = height.emptyCopy();
  }

  /** Sketches all these cells in one pass over the trace; a posterior's cells share their bins. */
  static Map<String, Object> byCell(SparkSession spark, List<List<Row>> posteriors) {
    Map<String, TraceSketch> blanks = new HashMap<>();
    for (List<Row> cells : posteriors) {
      Histogram theta = Histogram.spanning(estimates(cells, "theta"));
      Histogram height = Histogram.spanning(estimates(cells, "height"));
      for (Row cell : cells) {
        blanks.put(
            cell.getAs("cell_id"),
            new TraceSketch(
                cell.<Double>getAs("kept_from"), cell.<Double>getAs("length"), theta, height));
      }
    }
    Map<String, Object> json = new TreeMap<>();
    if (!blanks.isEmpty()) {
      spark
          .table("trace")
          .where(col("cell_id").isInCollection(blanks.keySet()))
          .select("cell_id", "chain_id", "time", "theta", "tree_height")
          .javaRDD()
          .mapPartitionsToPair(rows -> sketch(rows, blanks))
          .reduceByKey(TraceSketch::merge, 1)
          .collect()
          .forEach(cell -> json.put(cell._1(), cell._2().toJson()));
    }
    return json;
  }

  private static List<Row> estimates(List<Row> cells, String statistic) {
    return cells.stream().map(cell -> cell.<Row>getAs(statistic)).toList();
  }

  private static Iterator<Tuple2<String, TraceSketch>> sketch(
      Iterator<Row> rows, Map<String, TraceSketch> blanks) {
    Map<String, TraceSketch> sketches = new HashMap<>();
    rows.forEachRemaining(
        row ->
            sketches
                .computeIfAbsent(
                    row.getString(0), id -> Objects.requireNonNull(blanks.get(id)).blank())
                .add(row.getString(1), row.getDouble(2), row.getDouble(3), row.getDouble(4)));
    return sketches.entrySet().stream()
        .map(cell -> new Tuple2<>(cell.getKey(), cell.getValue()))
        .iterator();
  }

  private TraceSketch blank() {
    return new TraceSketch(from, to, theta, height);
  }

  private void add(String chain, double time, double thetaValue, double heightValue) {
    if (time >= from) {
      theta.add(thetaValue);
      height.add(heightValue);
      offer(chain, new Point(time, (float) thetaValue, (float) heightValue));
    }
  }

  private void offer(String chain, Point point) {
    int slot = (int) Math.min(SLOTS, SLOTS * (point.time() - from) / (to - from));
    chains
        .computeIfAbsent(chain, id -> new TreeMap<>())
        .merge(slot, point, (held, offered) -> held.time() <= offered.time() ? held : offered);
    if (chains.size() > CHAINS) {
      chains.pollLastEntry();
    }
  }

  private TraceSketch merge(TraceSketch other) {
    theta.addAll(other.theta);
    height.addAll(other.height);
    other.chains.forEach((chain, points) -> points.values().forEach(point -> offer(chain, point)));
    return this;
  }

  private Map<String, Object> toJson() {
    List<List<float[]>> thinned =
        chains.values().stream()
            .map(
                points ->
                    points.values().stream()
                        .map(p -> new float[] {(float) (p.time() - from), p.theta(), p.height()})
                        .toList())
            .toList();
    return Map.of("theta", theta.toJson(), "height", height.toJson(), "chains", thinned);
  }
}
