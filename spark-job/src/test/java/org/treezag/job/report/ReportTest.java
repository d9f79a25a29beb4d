package org.treezag.job.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Requirements;

/** A real run, through the command line, with names that would break careless markup. */
class ReportTest {
  private static final String DATA_NAME = "</script><b>x";
  private static final List<String> SAMPLES = List.of("</script><b>y", "<!--", "it's", "$1\\");

  @TempDir static Path scratch;
  private static Path results;

  @BeforeAll
  static void run() throws IOException {
    Files.writeString(
        scratch.resolve("data.fasta"),
        ">%s\nAACGT\n>%s\nAACGT\n>%s\nAATGA\n>%s\nCATGA\n".formatted(SAMPLES.toArray()));
    Path sweep =
        Files.writeString(
            scratch.resolve("sweep.conf"),
            """
            chains = 2
            experiments = [{
              prior = "gamma(2, 1)"
              datasets = [
                { name = "%s", file = data.fasta, model = jc69 }
                { name = "/* slot:library */", model = infinite-sites, simulate { n = [5, 8], theta = 2 } }
              ]
              samplers = [{ type = zigzag, length = 20000 }, { type = metropolis, length = 100 }]
            }]
            """
                .formatted(DATA_NAME));
    results = scratch.resolve("results");
    Cli.Result run = Cli.run("run", sweep.toString(), "--out", results.toString());
    assertEquals(0, run.status(), run.err());
  }

  private static String page() throws IOException {
    return Files.readString(results.resolve("report.html"));
  }

  @Test
  void drawsEverySectionOfflineAndKeepsNamesAsText() throws Exception {
    Browser.Shown shown = Browser.openCleanly(page(), scratch);
    assertEquals(
        List.of(
            "✗ 3 of 6 cells are not reliable",
            "✓ The data looks sound",
            "✓ The model passes its checks"),
        shown.verdicts());
    assertEquals(
        List.of(
            "Model checks",
            "Cells",
            "Traces and densities",
            "Effective samples per CPU second",
            "Genealogy"),
        shown.sections());
    // Four traces, two densities, two data sets' speeds and the n axis; before and after the menu.
    assertEquals(2 * 9, shown.plots().size());
    assertTrue(shown.text().contains(DATA_NAME));
    assertTrue(shown.text().contains("/* slot:library */"));
    assertEquals(List.of(), shown.bold());
    assertEquals(SAMPLES.stream().sorted().toList(), shown.leaves().stream().sorted().toList());

    assertEquals(6, shown.ascending().size());
    assertEquals(shown.descending().stream().sorted().toList(), shown.ascending());
    assertEquals(
        shown.ascending().stream().sorted(Comparator.reverseOrder()).toList(), shown.descending());
  }

  @Test
  void theBrowserCheckNoticesErrorsAndRequests() throws Exception {
    String broken = page() + "<img src='absent.png'><script>absent()</script>";
    String console = String.join("\n", Browser.open(broken, scratch).console());
    assertTrue(console.contains("absent.png") && console.contains("ReferenceError"), console);
  }

  @Test
  void theReportCommandWritesTheSamePageAgain() throws IOException {
    String first = page();
    assertFalse(first.contains(DATA_NAME));
    Files.delete(results.resolve("report.html"));
    Cli.Result report = Cli.run("report", results.toString());
    assertEquals(0, report.status(), report.err());
    assertTrue(report.out().strip().endsWith("report.html"), report.out());
    assertEquals(first, page());
  }

  @Test
  void aFolderWithoutResultsIsRefused() {
    assertEquals(2, Cli.run("report", scratch.resolve("absent").toString()).status());
  }

  @Test
  @Tag("slow")
  void everyAnalysisQueryRunsOnARealFolder() throws IOException {
    try (Stream<Path> files = Files.list(Requirements.checkout().resolve("analysis"))) {
      for (Path query : files.toList()) {
        Cli.Result sql =
            Cli.run("sql", results.toString(), "--file", query.toString(), "--format", "csv");
        assertEquals(0, sql.status(), query + ": " + sql.err());
        assertTrue(sql.out().lines().findFirst().orElseThrow().contains("sampler"), sql.out());
      }
    }
  }
}
