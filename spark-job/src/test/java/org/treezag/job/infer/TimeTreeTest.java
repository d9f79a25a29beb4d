package org.treezag.job.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.report.Browser;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Tables;

/** One dated analysis, from the command line to the tables, the report and the exported files. */
class TimeTreeTest {
  /** The latest date is partial, so no tip is ever at time 0. */
  private static final String DATA =
      """
      >a|2019-XX-XX
      ACGTACGTACGTAAGTACGA
      >b|2018-07-02
      ACGTACGTACGTAAGTACGT
      >it's|2017-07-02
      ACGTTCGTACGTACGTACGT
      >d|2016-07-02
      ACGTTCGTACCTACGTACGT
      """;

  @TempDir private static Path folder;
  private static Path out;
  private static String answer;
  private static List<Path> exported;

  @BeforeAll
  static void infer() throws IOException {
    Path data = Files.writeString(folder.resolve("dated.fasta"), DATA);
    out = folder.resolve("out");
    answer =
        Cli.run(
                "infer",
                data.toString(),
                "--out=" + out,
                "--dates=names",
                "--model=jc69",
                "--population=exponential",
                "--growth-rate=gamma(4, 8)",
                "--chains=3",
                "--clock-rate=lognormal(-3, 0.2)",
                "--ess=400",
                "--master=local[2]")
            .expect(0)
            .out();
    Cli.run("export", out.toString(), "--to", folder.resolve("files").toString()).expect(0);
    try (Stream<Path> files = Files.list(folder.resolve("files"))) {
      exported = files.sorted().toList();
    }
  }

  private static double summary(String column, String statistic) {
    return Tables.number(
        out, "SELECT " + column + " FROM summary WHERE statistic = '" + statistic + "'");
  }

  private static Path exported(String ending) {
    return exported.stream().filter(f -> f.toString().endsWith(ending)).findFirst().orElseThrow();
  }

  @Test
  void theAnswerIsInDatesAndPlainUnitsAndSaysWhatRestsOnAPrior() {
    double width = summary("q975 - q025", "root_date");
    for (String part :
        List.of(
            "Dates    2016-07-02 to 2019-12-31",
            "(sampled, under this default prior)",
            Dates.text(summary("q025", "root_date"), width) + " to ",
            "substitutions per site per year",
            "the size doubles every",
            "Reliable: the 3 chains",
            "Warning: the dates say little about the clock rate")) {
      assertTrue(answer.contains(part), part + " is not in\n" + answer);
    }
    assertFalse(answer.contains("disagree"), answer);
    assertEquals(
        List.of("years true"),
        Tables.query(out, "SELECT DISTINCT time_unit || ' ' || clades_agree FROM summary"));
  }

  @Test
  void datesAreShownAsFinelyAsTheyAreKnown() {
    assertEquals("2020-02-29", Dates.text(2020 + 59.5 / 366, 0.1));
    assertEquals("2019-03", Dates.text(2019 + 59.5 / 365, 2));
    assertEquals("1923", Dates.text(1923.9, 30));
    assertEquals("1 BCE", Dates.text(0.5, 30));
  }

  @Test
  void thePopulationTableHoldsTheQuantilesOfTheTracesCurves() {
    String population = "read_parquet('" + out + "/population/*')";
    double time = Tables.number(out, "SELECT max(time) FROM " + population);
    assertEquals(summary("q500", "tree_height"), time, 1e-9);
    assertEquals(2020 - time, Tables.number(out, "SELECT min(date) FROM " + population), 1e-6);
    double expected =
        Tables.number(
            out,
            ("SELECT quantile_cont(parameters['pop_size'] * exp(-parameters['growth_rate'] * %s),"
                    + " 0.975) FROM trace JOIN chains USING (chain_id) WHERE time >= kept_from")
                .formatted(time));
    assertEquals(
        expected,
        Tables.number(out, "SELECT arg_max(q975, time) FROM " + population),
        1e-6 * expected);
  }

  @Test
  void theReportLeadsWithIntervalsAndDrawsTheCurveAndTheTree() throws Exception {
    Browser.Shown shown = Browser.openCleanly(Files.readString(out.resolve("report.html")), folder);
    assertEquals(
        List.of(
            "Population size through time",
            "Genealogy",
            "Model checks",
            "Cells",
            "Traces and densities"),
        shown.sections());
    assertEquals(4, shown.bold().size());
    assertEquals(4, shown.leaves().size());
    assertTrue(shown.text().contains("Root date" + shown.bold().get(0) + "\u00a095% interval "));
  }

  @Test
  void theLogHasEveryStatistic() throws IOException {
    assertEquals(
        "state theta tree_height tree_length log_likelihood log_posterior root_date clock_rate"
            + " pop_size growth_rate",
        Files.readAllLines(exported(".log")).get(0).replace('\t', ' '));
  }

  @Test
  void theSummaryTreePutsEachTipAtItsDate() throws IOException {
    String tree = Files.readString(exported(".summary.tree"));
    Matcher exact = Pattern.compile("[(,]2\\[[^]]*date=([\\d.]+)").matcher(tree);
    Matcher partial =
        Pattern.compile("[(,]1\\[[^]]*date_95%_HPD=\\{([\\d.]+),([\\d.]+)").matcher(tree);
    assertTrue(exact.find() && partial.find(), tree);
    assertEquals(2018.5, Double.parseDouble(exact.group(1)), 1e-5);
    double low = Double.parseDouble(partial.group(1));
    double high = Double.parseDouble(partial.group(2));
    assertTrue(2019 <= low && low + 0.5 < high && high <= 2020, tree);
  }

  @Test
  void apeReadsTheSummaryTree() throws Exception {
    Files.writeString(
        folder.resolve("read.R"),
        "x <- ape::read.nexus(commandArgs(TRUE)[1])\ncat(ape::node.depth.edgelength(x)[2])\n");
    String depth =
        Child.runProgram(folder, "Rscript", "read.R", exported(".summary.tree").toString()).out();
    // At least 192 trees, which are nearly independent.
    assertEquals(
        2018.5 - summary("mean", "root_date"),
        Double.parseDouble(depth),
        4 * summary("sd", "root_date") / Math.sqrt(150));
  }
}
