package org.treezag.job.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.job.testing.Cli;

/** {@code check}, {@code simulate} and {@code plan}. */
class DataCommandsTest {
  @TempDir private Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static JsonNode json(Cli.Result result) throws IOException {
    return new ObjectMapper().readTree(result.expect(0).out());
  }

  @Test
  void checkGivesTheClassicalEstimatesInAnyLocale() throws IOException {
    String data = file("d.dat", "1 0 0 2\n0 0 0 1\n0 1 0 1\n");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      JsonNode facts = json(Cli.run("check", data, "--format", "json"));
      assertEquals(4, facts.get("n").asInt());
      assertEquals(3, facts.get("sites").asInt());
      assertEquals(3, facts.get("haplotypes").asInt());
      assertEquals(2, facts.get("segregating_sites").asInt());
      assertEquals(2 / (1 + 1 / 2.0 + 1 / 3.0), facts.get("watterson_theta").asDouble(), 1e-12);
      assertEquals((4 + 3) / 6.0, facts.get("nucleotide_diversity").asDouble(), 1e-12);
      assertTrue(facts.get("infinite_sites_fits").asBoolean());
      assertTrue(Cli.run("check", data).out().contains(" 1.09091"));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void checkDescribesAConflictAndRefusesItOnlyUnderThatModel() throws IOException {
    String data = file("d.dat", "1 0 2\n1 1 1\n0 1 1\n");
    JsonNode facts = json(Cli.run("check", data, "--format", "json"));
    assertFalse(facts.get("infinite_sites_fits").asBoolean());
    assertTrue(facts.get("infinite_sites_problem").asText().startsWith("columns 1 and 2"));
    Cli.run("check", data, "--model", "infinite-sites").expect(2);
    Cli.run("check", data, "--model", "two-state").expect(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "infinite-sites",
        "two-state",
        "jc69",
        "hky --kappa 4 --frequencies 0.1,0.2,0.3,0.4",
        "gtr --rates 1,2,3,4,5,6",
        "matrix --alphabet xyz --jumps 0,1,0;0,0,1;1,0,0",
        "matrix --alphabet 234 --jumps 0,1,0;0,0,1;1,0,0"
      })
  void whatIsSimulatedIsRepeatableAndReadsBack(String model) throws IOException {
    String simulate = "simulate --n 7 --theta 9 --sites 30 --model " + model;
    String data = Cli.run(simulate.split(" ")).expect(0).out();
    assertEquals(data, Cli.run(simulate.split(" ")).out());
    assertNotEquals(data, Cli.run((simulate + " --seed 2").split(" ")).out());
    JsonNode facts =
        json(
            Cli.run(
                ("check@" + file("d", data) + "@--format@json@--model@" + model.replace(' ', '@'))
                    .split("@")));
    assertEquals(7, facts.get("n").asInt());
    assertTrue(facts.get("segregating_sites").asInt() > 0);
    assertEquals(
        model.equals("infinite-sites") ? facts.get("segregating_sites").asInt() : 30,
        facts.get("sites").asInt());
  }

  @ParameterizedTest
  @CsvSource({"infinite-sites, 0.5", "two-state, 6", "jc69, 40000"})
  void aDatedSimulationReadsBackWithItsDates(String model, double span) throws IOException {
    String simulate = "simulate --n 7 --sites 300 --model " + model + " --span " + span;
    String data = file("d", Cli.run(simulate.split(" ")).expect(0).out());
    JsonNode facts =
        json(Cli.run("check", data, "--format=json", "--dates=names", "--model=" + model));
    assertEquals(2020 - span, facts.get("earliest_date").asDouble());
    assertEquals(2020, facts.get("latest_date").asDouble());
    assertEquals(0, facts.get("partial_dates").asInt());
    assertTrue(facts.get("model").asText().contains("clock-rate=lognormal("), facts.toString());
  }

  @Test
  void aSimulationWithoutMutationsIsStillATable() {
    assertEquals(
        "0 5\n",
        Cli.run("simulate --model infinite-sites --n 5 --theta 0".split(" ")).expect(0).out());
  }

  @ParameterizedTest
  @CsvSource({
    "--n 5 --theta 1, needs a --model",
    "--model jc69 --n 5 --theta 1, needs sites",
    "--model jc69 --kappa 2 --n 5 --theta 1 --sites 5, --kappa needs a --model that has",
    "--model infinite-sites --n 1 --theta 1, n must be at least 2",
    "--model infinite-sites --n 5 --theta -1, theta must lie between",
    "--model infinite-sites --n 900000 --theta 900000, more than the limit"
  })
  void simulateRefusesByName(String options, String cause) {
    String err = Cli.run(("simulate " + options).split(" ")).expect(2).err();
    assertTrue(err.contains(cause), err);
  }

  @Test
  void planListsCellsChainsAndTotals() throws IOException {
    String sweep =
        file(
            "s.conf",
            """
            experiments = [{
              datasets = [{ model = infinite-sites, simulate { n = [5, 6], theta = 1.5 } }]
              samplers = [{ type = zigzag, length = 100 }]
            }]
            """);
    String out = Cli.run("plan", sweep, "--set", "chains=3", "--chains").expect(0).out();
    assertTrue(out.contains("n=6 theta=1.5"), out);
    assertEquals(6, out.lines().filter(line -> line.matches("\\w{16}-\\d +-?\\d+")).count());
    assertTrue(out.endsWith("2 data sets, 2 cells, 6 chains\n"), out);
  }
}
