package org.treezag.job.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads result tables with DuckDB, which shares no code with the writer. */
public final class Tables {
  private static final Map<String, String> CIRCUMSTANCES =
      Map.of(
          "datasets",
          "source",
          "chains",
          "cpu_seconds, warmup_seconds",
          "summary",
          "cpu_seconds, ess_per_second");
  private static final List<String> NAMES =
      List.of("datasets", "chains", "trace", "trees", "batches", "summary");

  private Tables() {}

  /** The first column of a query over a folder's tables, as text. */
  public static List<String> query(Path folder, String sql) {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      for (String table : NAMES) {
        String files = folder.resolve(table).toString().replace("'", "''") + "/*";
        statement.execute("CREATE VIEW " + table + " AS FROM read_parquet('" + files + "')");
      }
      List<String> values = new ArrayList<>();
      ResultSet rows = statement.executeQuery(sql);
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  public static double number(Path folder, String sql) {
    List<String> values = query(folder, sql);
    assertEquals(1, values.size(), sql);
    return Double.parseDouble(values.get(0));
  }

  /** Each table's row count and a hash of all its values, timings and file paths aside. */
  public static List<String> digest(Path folder) {
    List<String> digest =
        query(
            folder,
            NAMES.stream()
                .map(
                    table ->
                        "SELECT '%s ' || count(*) || ' ' || md5(string_agg(t::text, '' ORDER BY t::text)) FROM (SELECT * %s FROM %s) t"
                            .formatted(
                                table,
                                CIRCUMSTANCES.containsKey(table)
                                    ? "EXCLUDE (" + CIRCUMSTANCES.get(table) + ")"
                                    : "",
                                table))
                .collect(Collectors.joining(" UNION ALL ", "", " ORDER BY 1")));
    assertFalse(digest.contains(null), "a table is empty");
    return digest;
  }
}
