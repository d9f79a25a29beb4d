package org.treezag.job.report;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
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

  /** Pairs of a cell and a statistic, shared evenly among the cells. */
  private static final int MOST_TRACES = 400;

  private final double from;
  private final double to;
  private final String[] statistics;
  private final Histogram[] histograms;

  /** By chain id, the earliest point in each of the equal slots of time: that, then its values. */
  private final TreeMap<String, TreeMap<Integer, double[]>> chains = new TreeMap<>();

  private TraceSketch(double from, double to, String[] statistics, List<Histogram> bins) {
    this.from = from;
    this.to = to;
    this.statistics = statistics;
    this.histograms = bins.stream().map(Histogram::emptyCopy).toArray(Histogram[]::new);
  }

  /** Sketches all these cells in one pass over the trace; a posterior's cells share their bins. */
  static Map<String, Object> byCell(
      SparkSession spark, List<List<Row>> posteriors, Estimates estimates) {
    int share = MOST_TRACES / Math.max(1, posteriors.stream().mapToInt(List::size).sum());
    Map<String, TraceSketch> blanks = new HashMap<>();
    for (List<Row> cells : posteriors) {
      List<String> statistics =
          estimates.of(cells.get(0)).stream().map(Estimates::statistic).limit(share).toList();
      List<Histogram> bins = new ArrayList<>();
      for (String statistic : statistics) {
        bins.add(
            Histogram.spanning(
                cells.stream()
                    .flatMap(cell -> estimates.of(cell).stream())
                    .filter(estimate -> Estimates.statistic(estimate).equals(statistic))
                    .toList()));
      }
      for (Row cell : cells) {
        blanks.put(
            cell.getAs("cell_id"),
            new TraceSketch(
                cell.<Double>getAs("kept_from"),
                cell.<Double>getAs("length"),
                statistics.toArray(String[]::new),
                bins));
      }
    }
    Map<String, Object> json = new TreeMap<>();
    if (!blanks.isEmpty()) {
      spark
          .table("trace")
          .where(col("cell_id").isInCollection(blanks.keySet()))
          .javaRDD()
          .mapPartitionsToPair(rows -> sketch(rows, blanks))
          .reduceByKey(TraceSketch::merge, 1)
          .collect()
          .forEach(cell -> json.put(cell._1(), cell._2().toJson()));
    }
    return json;
  }

  private static Iterator<Tuple2<String, TraceSketch>> sketch(
      Iterator<Row> rows, Map<String, TraceSketch> blanks) {
    Map<String, TraceSketch> sketches = new HashMap<>();
    rows.forEachRemaining(
        row ->
            sketches
                .computeIfAbsent(
                    row.getAs("cell_id"), id -> Objects.requireNonNull(blanks.get(id)).blank())
                .add(row));
    return sketches.entrySet().stream()
        .map(cell -> new Tuple2<>(cell.getKey(), cell.getValue()))
        .iterator();
  }

  private TraceSketch blank() {
    return new TraceSketch(from, to, statistics, List.of(histograms));
  }

  private void add(Row row) {
    double[] point = new double[1 + statistics.length];
    point[0] = row.<Double>getAs("time") - from;
    if (point[0] >= 0) {
      for (int i = 0; i < statistics.length; i++) {
        point[1 + i] = TraceValues.of(row, statistics[i]);
        histograms[i].add(point[1 + i]);
      }
      offer(row.getAs("chain_id"), point);
    }
  }

  private void offer(String chain, double[] point) {
    int slot = (int) Math.min(SLOTS, SLOTS * point[0] / (to - from));
    chains
        .computeIfAbsent(chain, id -> new TreeMap<>())
        .merge(slot, point, (held, offered) -> held[0] <= offered[0] ? held : offered);
    if (chains.size() > CHAINS) {
      chains.pollLastEntry();
    }
  }

  private TraceSketch merge(TraceSketch other) {
    for (int i = 0; i < histograms.length; i++) {
      histograms[i].addAll(other.histograms[i]);
    }
    other.chains.forEach((chain, points) -> points.values().forEach(point -> offer(chain, point)));
    return this;
  }

  private Map<String, Object> toJson() {
    List<List<float[]>> thinned =
        chains.values().stream()
            .map(points -> points.values().stream().map(TraceSketch::single).toList())
            .toList();
    List<Object> bins = List.of(histograms).stream().<Object>map(Histogram::toJson).toList();
    return Map.of("histograms", bins, "chains", thinned);
  }

  private static float[] single(double[] point) {
    float[] values = new float[point.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) point[i];
    }
    return values;
  }
}
