package org.treezag.job.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;

class StatementTest {
  @TempDir static Path scratch;
  private static Path results;
  private static List<String> untouched;

  @BeforeAll
  static void copyAFolder() throws IOException {
    Path stored = Requirements.checkout().resolve("spark-job/src/test/fixtures/format-1/finished");
    results = Sweeps.copy(stored, Files.createDirectory(scratch.resolve("parent")).resolve("out"));
    Files.createSymbolicLink(scratch.resolve("link"), results);
    untouched = files();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT OVERWRITE trace SELECT * FROM trace LIMIT 1",
        "/* a */ insert into trace SELECT * FROM trace",
        "WITH t AS (SELECT * FROM trace) INSERT INTO trace SELECT * FROM t",
        "FROM trace INSERT INTO trace SELECT * INSERT INTO trace SELECT *",
        "INSERT INTO IDENTIFIER('tr' || 'ace') SELECT * FROM trace",
        "INSERT INTO parquet.`@/parent/out/trace` SELECT * FROM trace",
        "INSERT OVERWRITE DIRECTORY '@/parent/out/trace' USING parquet SELECT 1",
        "INSERT OVERWRITE DIRECTORY USING csv OPTIONS (path '@/parent/out/new/er') SELECT 1",
        "INSERT OVERWRITE LOCAL DIRECTORY 'file://@/other/../parent/out' USING csv SELECT 1",
        "INSERT OVERWRITE DIRECTORY '@/parent' USING csv SELECT 1",
        "INSERT OVERWRITE DIRECTORY '@/link/new' USING csv SELECT 1",
        "CREATE TABLE t USING csv LOCATION '@/parent/out/t' AS SELECT 1",
        "CREATE TABLE t USING csv OPTIONS (path '@/parent/out/t') AS SELECT 1",
        "CREATE DATABASE d LOCATION '@/parent/out/d'",
        "EXECUTE IMMEDIATE 'INSERT INTO trace SELECT * FROM trace'",
        "BEGIN INSERT INTO trace SELECT * FROM trace; END",
        "DELETE FROM trace",
        "TRUNCATE TABLE trace"
      })
  void whatCouldWriteInTheFolderIsRefused(String statement) throws IOException {
    Cli.Result refused = sql(statement).expect(2);
    assertTrue(refused.err().contains("could write in " + results), refused.err());
    assertEquals(untouched, files());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 'INSERT INTO trace' AS `insert`, max(theta) FROM TRACE",
        "WITH t AS (SELECT 1 WHERE EXISTS (SELECT * FROM trace)) SELECT 'theta' FROM t",
        "DESCRIBE trace",
        "EXPLAIN SELECT theta FROM trace"
      })
  void whatOnlyReadsIsAnswered(String statement) {
    assertTrue(sql(statement).expect(0).out().contains("theta"));
  }

  @Test
  void anAnswerMayBeWrittenBesideTheFolder() throws IOException {
    sql("INSERT OVERWRITE DIRECTORY '@/parent/out2' USING csv SELECT count(*) FROM chains")
        .expect(0);
    try (Stream<Path> files = Files.list(scratch.resolve("parent/out2"))) {
      Path csv = files.filter(file -> file.toString().endsWith(".csv")).findFirst().orElseThrow();
      assertEquals("8\n", Files.readString(csv));
    }
  }

  private static Cli.Result sql(String statement) {
    return Cli.run("sql", results.toString(), statement.replace("@", scratch.toString()));
  }

  private static List<String> files() throws IOException {
    try (Stream<Path> files = Files.walk(results)) {
      return files.map(file -> file + " " + file.toFile().length()).sorted().toList();
    }
  }
}
