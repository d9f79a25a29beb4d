package org.treezag.job.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Sweeps;

class SqlCommandTest {
  private static final String AWKWARD =
      "SELECT '=1+1' AS a, 'x,\"y\"' AS `b c`, -0.1234567891D AS n, NULL AS z, array(1, 2) AS list";

  @TempDir static Path folder;
  private static String results;

  @BeforeAll
  static void run() throws IOException {
    Path out = folder.resolve("odd [1]: *%20 {name}");
    Sweeps.run(Sweeps.write(folder, Sweeps.MIXED), out, "vars.samplers=[metropolis]");
    results = out.toString();
  }

  @Test
  void readsAQueryFromAFileWhateverItsEncodingAndTheFoldersName() throws IOException {
    Path query =
        Files.writeString(
            folder.resolve("q.sql"),
            "-- Chains by data set.\nSELECT dataset, count(*) AS chains\nFROM chains GROUP BY 1 ORDER BY 1;\r\n",
            UTF_16);
    assertEquals(
        List.of("dataset  chains", "-------  ------", "file          2", "sim           2"),
        Cli.run("sql", results, "--file", query.toString()).expect(0).out().lines().toList());
  }

  @Test
  void csvKeepsTextAsTextAndNumbersWhole() {
    assertEquals(
        "a,b c,n,z,list\n'=1+1,\"x,\"\"y\"\"\",-0.1234567891,,\"[1, 2]\"\n",
        Cli.run("sql", results, AWKWARD, "--format", "csv").expect(0).out());
  }

  @Test
  void jsonIsOneArrayThatKeepsNulls() {
    assertEquals(
        "[\n  {\"a\":\"=1+1\",\"b c\":\"x,\\\"y\\\"\",\"n\":-0.1234567891,\"z\":null,\"list\":[1,2]}\n]\n",
        Cli.run("sql", results, AWKWARD, "--format", "json").expect(0).out());
    assertEquals("[]\n", Cli.run("sql", results, "SELECT 1 WHERE false", "--format", "json").out());
  }

  @ParameterizedTest
  @CsvSource({
    "SELEKT 1,SELEKT",
    "SELECT thetaa FROM trace,thetaa",
    "SELECT n / 0 FROM datasets,DIVIDE_BY_ZERO"
  })
  void aBadQueryIsBadInput(String query, String mentioned) {
    Cli.Result result = Cli.run("sql", results, query).expect(2);
    assertTrue(result.err().contains(mentioned) && !result.err().contains("\tat "), result.err());
  }

  @Test
  void refusesWhatIsNotAResultFolder() {
    assertTrue(
        Cli.run("sql", folder.toString(), "SELECT 1")
            .expect(2)
            .err()
            .contains("not a result folder"));
    assertTrue(
        Cli.run("sql", folder + "/absent", "SELECT 1").expect(2).err().contains("no such folder"));
    assertTrue(Cli.run("sql", results).expect(2).err().contains("--file"));
    assertTrue(
        Cli.run("sql", results, "--file", "absent.sql")
            .expect(2)
            .err()
            .contains("absent.sql: no such file"));
  }
}
