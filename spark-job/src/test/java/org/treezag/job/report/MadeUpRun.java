package org.treezag.job.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.store.Table;
import org.treezag.job.testing.Requirements;

/** Views with the real tables' columns and made-up rows, for which the answers are known. */
final class MadeUpRun {
  final SparkSession spark = SparkRuntime.session().newSession();

  MadeUpRun() {
    for (Table table : Table.values()) {
      with(table, "SELECT 1 WHERE false");
    }
  }

  /** Fills a table from a query; the columns that it leaves out are null. */
  MadeUpRun with(Table table, String query) {
    Dataset<Row> given = spark.sql(query);
    List<String> names = List.of(given.columns());
    given
        .select(
            Arrays.stream(table.schema().fields())
                .map(
                    field ->
                        (names.contains(field.name()) ? col(field.name()) : lit(null))
                            .cast(field.dataType())
                            .as(field.name()))
                .toArray(Column[]::new))
        .createOrReplaceTempView(table.key());
    return this;
  }

  List<Row> analyse(String file) throws IOException {
    return spark
        .sql(Files.readString(Requirements.checkout().resolve("analysis").resolve(file)))
        .collectAsList();
  }
}
