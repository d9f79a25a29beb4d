package org.treezag.job.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Streams a result folder's samples into one pair of files for each chain. */
public final class Export {
  private static final int LONGEST_NAME_PART = 60;

  private Export() {}

  /** Exports the samples that the summary uses, and returns the number of chains that have any. */
  public static int write(SparkSession spark, Path folder, Consumer<String> warnings)
      throws IOException {
    Files.createDirectories(folder);
    ChainRows points = keptRows(spark, "trace", "s." + String.join(", s.", TracerLog.COLUMNS));
    ChainRows trees = keptRows(spark, "trees", "s.newick");
    int chains = 0;
    for (Row first = points.nextChain(); first != null; first = points.nextChain()) {
      String chain = first.getAs("chain_id");
      String name =
          String.join("-", safe(first.getAs("dataset")), safe(first.getAs("sampler")), safe(chain));
      StateGrid states = TracerLog.write(points.of(chain), folder.resolve(name + ".log"));
      Iterator<Row> ownTrees = trees.of(chain);
      if (!ownTrees.hasNext()) {
        warnings.accept("chain " + chain + " has no sampled tree, so it has no .trees file");
      } else {
        NexusTrees.write(ownTrees, states, folder.resolve(name + ".trees"), warnings);
      }
      chains++;
    }
    return chains;
  }

  private static ChainRows keptRows(SparkSession spark, String table, String columns) {
    String query =
        """
        SELECT s.chain_id, c.dataset, c.sampler, s.time, %s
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
