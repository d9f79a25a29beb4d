package org.treezag.job.query;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumSet;
import java.util.Set;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.store.Table;

/** A result folder whose tables are views in the process's Spark session, until closed. */
public final class Results implements AutoCloseable {
  private final ResultFolder folder;
  private final SparkSession spark;

  private Results(ResultFolder folder, Set<Table> wanted, PrintWriter err) throws IOException {
    this.folder = folder;
    spark = SparkRuntime.session();
    new Views(spark, folder, err).create(wanted);
  }

  /** Opens a folder. An unfinished one is read from its checkpoints, with a warning. */
  public static Results open(String location, PrintWriter err) throws IOException {
    return new Results(ResultFolder.open(location), EnumSet.allOf(Table.class), err);
  }

  /** Opens the tables that a user's statement reads, refusing one that could change the folder. */
  public static Results openFor(String sql, String location, PrintWriter err)
      throws IOException, AnalysisException {
    ResultFolder folder = ResultFolder.open(location);
    Statement statement = new Statement(SparkRuntime.session(), sql);
    statement.requireHarmlessTo(folder);
    return new Results(folder, statement.tables(), err);
  }

  public SparkSession spark() {
    return spark;
  }

  /** Writes report.html, and returns where it is. */
  public String writeReport(String html) throws IOException {
    return folder.writeReport(html);
  }

  @Override
  public void close() {
    for (Table table : Table.values()) {
      spark.catalog().dropTempView(table.key());
    }
  }
}
