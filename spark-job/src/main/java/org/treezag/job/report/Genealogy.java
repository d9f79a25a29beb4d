package org.treezag.job.report;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.treezag.job.report.Clades.Clade;
import scala.Tuple2;

/**
 * A node of the majority-rule consensus of a cell's trees.
 *
 * @param name the sample's name at a leaf, and otherwise empty
 * @param support the share of trees in which the leaves below form a clade
 * @param height the mean height of their common ancestor over all trees, so never above a parent's
 * @param children the subtrees, smallest first
 */
record Genealogy(String name, double support, double height, List<Genealogy> children)
    implements Serializable {
  /** Enough trees to know each support to about two points. */
  private static final int MOST_TREES = 1000;

  /** Builds each of these cells' consensus on an executor. */
  static Map<String, Genealogy> byCell(SparkSession spark, List<Row> cells) {
    Map<String, Double> keptFrom = new HashMap<>();
    cells.forEach(cell -> keptFrom.put(cell.getAs("cell_id"), cell.getAs("kept_from")));
    if (keptFrom.isEmpty()) {
      return Map.of();
    }
    return new TreeMap<>(
        spark
            .table("trees")
            .where(col("cell_id").isInCollection(keptFrom.keySet()))
            .select("cell_id", "time", "newick")
            .javaRDD()
            .filter(
                row -> row.getDouble(1) >= Objects.requireNonNull(keptFrom.get(row.getString(0))))
            .mapToPair(row -> new Tuple2<>(row.getString(0), row.getString(2)))
            .groupByKey(Math.min(cells.size(), spark.sparkContext().defaultParallelism()))
            .mapValues(trees -> consensus(sample(trees)))
            .collectAsMap());
  }

  /** A sample by hash, which does not depend on the order in which the trees arrive. */
  private static List<String> sample(Iterable<String> trees) {
    List<String> all = new ArrayList<>();
    trees.forEach(all::add);
    all.sort(Comparator.comparingInt(String::hashCode));
    return all.subList(0, Math.min(all.size(), MOST_TREES));
  }

  static Genealogy consensus(List<String> newicks) {
    Map<String, Integer> leafNumbers = new TreeMap<>();
    List<List<Clade>> trees = newicks.stream().map(tree -> Clades.of(tree, leafNumbers)).toList();
    Map<BitSet, Integer> counts = new LinkedHashMap<>();
    trees.forEach(tree -> tree.forEach(clade -> counts.merge(clade.leaves(), 1, Integer::sum)));
    List<Map.Entry<BitSet, Integer>> majority =
        counts.entrySet().stream()
            .filter(clade -> 2 * clade.getValue() > trees.size())
            .sorted(Comparator.comparingInt(clade -> clade.getKey().cardinality()))
            .toList();

    // Majority clades nest or are disjoint, so each adopts the smaller subtrees that it holds.
    Map<BitSet, Genealogy> orphans = new LinkedHashMap<>();
    leafNumbers.forEach(
        (name, number) -> {
          BitSet leaf = new BitSet();
          leaf.set(number);
          orphans.put(leaf, new Genealogy(name, 1, 0, List.of()));
        });
    for (Map.Entry<BitSet, Integer> clade : majority) {
      BitSet leaves = clade.getKey();
      List<Genealogy> children =
          orphans.entrySet().stream()
              .filter(orphan -> leaves.intersects(orphan.getKey()))
              .map(Map.Entry::getValue)
              .toList();
      orphans.keySet().removeIf(leaves::intersects);
      double support = (double) clade.getValue() / trees.size();
      double height =
          trees.stream().mapToDouble(tree -> ancestorHeight(tree, leaves)).average().orElseThrow();
      orphans.put(leaves, new Genealogy("", support, height, children));
    }
    return orphans.values().iterator().next();
  }

  private static double ancestorHeight(List<Clade> childrenFirst, BitSet leaves) {
    BitSet outside = (BitSet) leaves.clone();
    for (Clade clade : childrenFirst) {
      outside.or(leaves);
      outside.andNot(clade.leaves());
      if (outside.isEmpty()) {
        return clade.height();
      }
    }
    throw new IllegalArgumentException("a cell's trees differ in their leaves");
  }
}
