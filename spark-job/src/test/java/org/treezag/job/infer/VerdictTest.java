package org.treezag.job.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.report.Browser;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Tables;

/** Chains that converge, on data whose dates were not used and whose genealogy is a star. */
class VerdictTest {
  private static final int N = 12;
  private static final int OWN_SITES = 4;

  @TempDir private static Path scratch;
  private static Path results;
  private static Cli.Result run;

  @BeforeAll
  static void infer() throws IOException {
    StringBuilder fasta = new StringBuilder();
    for (int sample = 0; sample < N; sample++) {
      String row =
          "A".repeat(OWN_SITES * sample)
              + "C".repeat(OWN_SITES)
              + "A".repeat(400 - OWN_SITES * sample);
      fasta.append("><b>s%d|%d\n%s\n".formatted(sample, 2000 + sample, row));
    }
    Path data = Files.writeString(scratch.resolve("star.fasta"), fasta);
    results = scratch.resolve("results");
    run =
        Cli.run("infer", data.toString(), "--model", "jc69", "--out", results.toString()).expect(0);
  }

  private static List<String> query(String columns, String table) {
    return Tables.query(
        results, "SELECT %s FROM '%s/*.parquet'".formatted(columns, results.resolve(table)));
  }

  @Test
  void theAnswerHasThreeParts() {
    assertTrue(
        run.out()
            .matches(
                "(?s).*converge\\?\nReliable.*sound\\?\nNO.*Set dates to names.*"
                    + "fit\\?\nNO, it fails the check of frequency spectrum\\..*--population exponential.*"),
        run::out);
  }

  @Test
  void theTablesHoldTheAdviceAndStayReliable() {
    assertEquals(List.of("true 1"), query("DISTINCT reliable || ' ' || data_warnings", "summary"));
    assertEquals(List.of("star dated-names"), query("dataset || ' ' || kind", "warnings"));
    assertEquals(
        List.of(
            "frequency-spectrum false true",
            "repeated-mutation true false",
            "recombination true false"),
        query("concat_ws(' ', \"check\", passed, p < 0.02 AND observed < q025)", "checks"));
  }

  @Test
  void planWarnsToo() {
    String warnings = Cli.run("plan", results.resolve("infer.conf").toString()).expect(0).err();
    assertTrue(warnings.contains("star.fasta: the names seem to end in dates"), warnings);
  }

  @Test
  void theReportPutsThemSideBySide() throws Exception {
    Browser.Shown shown =
        Browser.openCleanly(Files.readString(results.resolve("report.html")), scratch);
    assertEquals(
        List.of(
            "✓ The chains converged",
            "✗ The data may give a wrong answer",
            "✗ The model does not fit"),
        shown.verdicts());
    assertTrue(shown.text().contains("as '<b>s0|2000' does"), shown::text);
    assertTrue(shown.text().contains("--population exponential"), shown::text);
  }
}
