package org.treezag.job.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.udf;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.treezag.job.trees.SampledTree;
import org.treezag.job.trees.SummaryTree;
import org.treezag.job.trees.SummaryTree.Sample;
import scala.Tuple2;

/** Builds cells' summary trees on the executors, each from an even sample of its kept trees. */
public final class SummaryTrees {
  private static final String CHAINS =
      """
      SELECT cell_id, chain_id, n, kept_from, trace_every, trees_every, time_unit,
        sum((length - kept_from) / trees_every) OVER (PARTITION BY cell_id) AS trees,
        row_number() OVER (PARTITION BY cell_id ORDER BY chain_id) AS turn
      FROM chains WHERE status != 'failed' AND n > 0 AND trees_every > 0""";

  private SummaryTrees() {}

  /** The tree of each cell that has any, among those that meet a condition on {@code cell_id}. */
  public static JavaPairRDD<String, SummaryTree> of(SparkSession spark, Column chosen, int parts) {
    UDF2<Double, Integer, Long> stride = SampledTree::stride;
    Dataset<Row> chains =
        spark
            .sql(CHAINS)
            .where(chosen)
            .withColumn("stride", udf(stride, DataTypes.LongType).apply(col("trees"), col("n")));
    Column point = expr("bigint(round(time / trace_every))");
    // When no date is exact the lowest tip need not be at 0, and only the trace has the root's
    // time.
    Dataset<Row> roots =
        spark
            .table("trace")
            .where(chosen)
            .join(chains.where("time_unit = 'years'").drop("cell_id"), "chain_id")
            .select(col("chain_id"), point.as("point"), col("tree_height"));
    return spark
        .table("trees")
        .where(chosen)
        .join(chains.drop("cell_id"), "chain_id")
        .where("time >= kept_from AND (bigint(round(time / trees_every)) + turn) % stride = 0")
        .select(col("cell_id"), col("chain_id"), point.as("point"), col("newick"))
        .join(roots, new String[] {"chain_id", "point"}, "left")
        .selectExpr("cell_id", "newick", "coalesce(tree_height, double('NaN'))")
        .javaRDD()
        .mapToPair(
            row -> new Tuple2<>(row.getString(0), new Sample(row.getString(1), row.getDouble(2))))
        .groupByKey(parts)
        .mapValues(SummaryTrees::summarise);
  }

  private static SummaryTree summarise(Iterable<Sample> arriving) {
    List<Sample> samples = new ArrayList<>();
    arriving.forEach(samples::add);
    return SummaryTree.of(samples);
  }
}
