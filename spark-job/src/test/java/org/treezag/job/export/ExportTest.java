package org.treezag.job.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.internal.tree.Newick;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

class ExportTest {
  private static final List<String> NAMES =
      List.of("it's", "a, b", "c:1 (d)", "say \"hi\"", "under_score", "plain");

  @TempDir private static Path folder;
  private static Path exported;
  private static Path log;
  private static Path trees;
  private static String warnings;

  @BeforeAll
  static void runAndExport() throws IOException {
    StringBuilder fasta = new StringBuilder();
    for (int i = 0; i < NAMES.size(); i++) {
      fasta.append(">" + NAMES.get(i) + "\nACGTACGT" + "ACGT".charAt(i % 4) + "\n");
    }
    Files.writeString(folder.resolve("odd.fa"), fasta);
    Files.writeString(folder.resolve("square.fa"), ">x[1]\nAC\n>y\nAT\n");
    String sweep =
        """
        chains = 2
        experiments = [{
          prior = "gamma(2, 1)"
          datasets = [
            { name = "../../odd", file = odd.fa, model = jc69 }, { file = square.fa, model = jc69 }
          ]
          samplers = [{ type = gibbs-zigzag, length = 300, trace-every = 0.3, trees-every = 6 }]
        }]
        """;
    Path results = folder.resolve("results");
    Sweeps.run(Sweeps.write(folder, sweep), results);
    exported = folder.resolve("a/b/export");
    warnings = Cli.run("export", results.toString(), "--to", exported.toString()).expect(0).err();
    String chain =
        Tables.query(results, "SELECT chain_id FROM chains WHERE n = 6 AND chain = 1").get(0);
    log = exported.resolve("_odd-gibbs-zigzag-" + chain + ".log");
    trees = exported.resolve("_odd-gibbs-zigzag-" + chain + ".trees");
  }

  private static String run(String program, String... arguments) throws Exception {
    return Child.runProgram(folder, program, arguments).out();
  }

  private static List<String[]> logRows() throws IOException {
    return Files.readAllLines(log).stream().skip(1).map(line -> line.split("\t")).toList();
  }

  @Test
  void eachChainGetsAPairOfFilesAndEachCellATreeInsideTheFolder() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("a"))) {
      List<Path> parents = files.filter(Files::isRegularFile).map(Path::getParent).toList();
      assertEquals(4 * 2 + 2, parents.size());
      assertTrue(parents.stream().allMatch(exported::equals));
    }
    assertEquals(
        "warning: treeannotator cannot read the square brackets in the name 'x[1]'",
        warnings.strip());
  }

  @Test
  void statesAreEvenAndEachTreeIsTheOneInItsStatesRow() throws IOException {
    assertEquals(
        "state\ttheta\ttree_height\ttree_length\tlog_likelihood\tlog_posterior",
        Files.readAllLines(log).get(0));
    List<String[]> rows = logRows();
    for (int state = 0; state < rows.size(); state++) {
      assertEquals(String.valueOf(state), rows.get(state)[0]);
    }
    String text = Files.readString(trees);
    NAMES.forEach(name -> assertTrue(text.contains(" " + Newick.quote(name)), name));
    List<MatchResult> lines =
        Pattern.compile("tree STATE_(\\d+) = \\[&R] (.*);").matcher(text).results().toList();
    assertTrue(lines.size() >= 49);
    for (MatchResult line : lines) {
      double length =
          Arrays.stream(line.group(2).split(":"))
              .skip(1)
              .mapToDouble(rest -> Double.parseDouble(rest.split("[,)]")[0]))
              .sum();
      assertEquals(Double.parseDouble(rows.get(Integer.parseInt(line.group(1)))[3]), length, 1e-9);
    }
  }

  @Test
  void loganalyserFindsTheSameMean() throws Exception {
    String table = run("loganalyser", "-burnin", "0", log.toString());
    String[] theta =
        table.lines().filter(l -> l.startsWith("theta")).findFirst().orElseThrow().split("\\s+");
    double mean =
        logRows().stream().mapToDouble(row -> Double.parseDouble(row[1])).average().orElseThrow();
    assertEquals(mean, Double.parseDouble(theta[1]), 1e-3);
  }

  @Test
  void treeannotatorSummarisesTheTrees() throws Exception {
    run("treeannotator", trees.toString(), "summary.tree");
    String summary = Files.readString(folder.resolve("summary.tree"));
    assertTrue(summary.contains("ntax=6") && summary.contains("posterior="), summary);
    for (String name : NAMES) {
      assertTrue(summary.contains(name) || summary.contains(Newick.quote(name)), summary);
    }
  }

  @Test
  void apeReadsEveryTreeWithItsNames() throws Exception {
    String script =
        """
        x <- ape::read.nexus(commandArgs(TRUE)[1])
        stopifnot(length(x) >= 49, ape::is.ultrametric(x[[1]]), ape::is.rooted(x[[1]]))
        writeLines(x[[1]]$tip.label)
        """;
    Files.writeString(folder.resolve("read.R"), script);
    // ape itself deletes commas and quotes from the names in a Translate table.
    assertEquals(
        NAMES.stream().map(name -> name.replaceAll("[,'\"]", "")).sorted().toList(),
        run("Rscript", "read.R", trees.toString()).lines().sorted().toList());
  }
}
