package org.treezag.job.export;

import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.treezag.job.report.SummaryTrees;
import org.treezag.job.report.TraceValues;
import org.treezag.job.trees.SummaryTree;
import scala.Tuple2;

/** Streams a result folder's samples into a pair of files for each chain, and a tree per cell. */
public final class Export {
  private static final int LONGEST_NAME_PART = 60;

  /** The summary trees that the driver holds at one time. */
  private static final int CELLS_PER_PART = 50;

  private static final class Cell {
    final String name;
    final boolean hasTrees;
    final List<String> statistics = new ArrayList<>();
    double rootDate = Double.NaN;
    double rootHeight = Double.NaN;

    Cell(Row row) {
      name = safe(row.getAs("dataset")) + "-" + safe(row.getAs("sampler"));
      hasTrees = row.getAs("n") instanceof Integer n && n > 0;
    }

    void add(Row row) {
      String statistic = row.<String>getAs("statistic").intern();
      statistics.add(statistic);
      if (row.getAs("mean") instanceof Double mean) {
        rootDate = statistic.equals("root_date") ? mean : rootDate;
        rootHeight = statistic.equals("tree_height") ? mean : rootHeight;
      }
    }
  }

  private final SparkSession spark;
  private final Path folder;
  private final Map<String, Cell> cells = new HashMap<>();

  private Export(SparkSession spark, Path folder) {
    this.spark = spark;
    this.folder = folder;
    spark
        .sql("SELECT cell_id, dataset, sampler, n, statistic, mean FROM summary")
        .toLocalIterator()
        .forEachRemaining(
            row -> cells.computeIfAbsent(row.getString(0), id -> new Cell(row)).add(row));
  }

  /** Exports the samples that the summary uses, and returns the number of chains that have any. */
  public static int write(SparkSession spark, Path folder, Consumer<String> warnings)
      throws IOException {
    Files.createDirectories(folder);
    Export export = new Export(spark, folder);
    int chains = export.writeChains(warnings);
    export.writeSummaryTrees();
    return chains;
  }

  private int writeChains(Consumer<String> warnings) throws IOException {
    ChainRows points =
        keptRows("trace", "s.log_posterior, s." + String.join(", s.", TraceValues.COLUMNS));
    ChainRows trees = keptRows("trees", "s.newick");
    int chains = 0;
    for (Row first = points.nextChain(); first != null; first = points.nextChain()) {
      String chain = first.getAs("chain_id");
      Cell cell = cell(first.getAs("cell_id"));
      String name = cell.name + "-" + safe(chain);
      StateGrid states =
          TracerLog.write(points.of(chain), cell.statistics, folder.resolve(name + ".log"));
      Iterator<Row> ownTrees = trees.of(chain);
      if (ownTrees.hasNext()) {
        NexusTrees.write(ownTrees, states, folder.resolve(name + ".trees"), warnings);
      } else if (cell.hasTrees) {
        warnings.accept("chain " + chain + " has no sampled tree, so it has no .trees file");
      }
      chains++;
    }
    return chains;
  }

  private void writeSummaryTrees() throws IOException {
    Iterator<Tuple2<String, SummaryTree>> trees =
        SummaryTrees.of(spark, lit(true), 1 + cells.size() / CELLS_PER_PART).toLocalIterator();
    while (trees.hasNext()) {
      Tuple2<String, SummaryTree> tree = trees.next();
      Cell cell = cell(tree._1());
      Path file = folder.resolve(cell.name + "-" + safe(tree._1()) + ".summary.tree");
      try (Writer out = Files.newBufferedWriter(file)) {
        FigTreeFile.write(tree._2(), cell.rootDate + cell.rootHeight, out);
      }
    }
  }

  private Cell cell(String id) {
    return Objects.requireNonNull(cells.get(id), id);
  }

  private ChainRows keptRows(String table, String columns) {
    String query =
        """
        SELECT s.chain_id, s.cell_id, s.time, %s
        FROM %s s JOIN chains c ON s.chain_id = c.chain_id
        WHERE s.time >= coalesce(c.kept_from, 0)
        ORDER BY s.chain_id, s.time"""
            .formatted(columns, table);
    return new ChainRows(spark.sql(query).toLocalIterator());
  }

  /** Users' text as part of a file name: no separator, no leading dot or dash, nothing too long. */
  private static String safe(String text) {
    String plain = text.replaceAll("[^A-Za-z0-9_-]+", "_").replaceFirst("^-", "_");
    return plain.substring(0, Math.min(plain.length(), LONGEST_NAME_PART));
  }
}
