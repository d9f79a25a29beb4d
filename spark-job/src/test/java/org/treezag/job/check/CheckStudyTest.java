package org.treezag.job.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.data.Alignment;
import org.treezag.internal.simulate.Simulator;
import org.treezag.job.input.DataFile;
import org.treezag.job.input.Location;
import org.treezag.job.input.Locus;
import org.treezag.job.input.ReadOptions;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Requirements;
import org.treezag.model.Model;

/** How often the checks fail a true model, and a false one. */
@Tag("slow")
class CheckStudyTest {
  private static final int N = 30;
  private static final int SITES = 1000;
  private static final int TRIALS = 30;
  private static final Model JC69 = Model.parse("jc69");
  private static final Model DATED =
      JC69.with("clock-rate", "lognormal(-7, 0.3)").with("pop-size", "lognormal(2.3, 0.3)");

  @TempDir private Path folder;

  private static List<Locus> read(Path file, String... options) {
    Map<String, String> given = options.length == 0 ? Map.of() : Map.of(options[0], options[1]);
    return DataFile.read(
        Location.of(file.toString()), ReadOptions.of(given, Location.of("")), null, note -> {});
  }

  private static List<String> rows(Alignment data) {
    return IntStream.range(0, data.n()).mapToObj(i -> data.haplotype(data.haplotypeOf(i))).toList();
  }

  private boolean drawsAWarning(Alignment data) throws IOException {
    StringBuilder fasta = new StringBuilder();
    List<String> rows = rows(data);
    IntStream.range(0, data.n())
        .forEach(i -> fasta.append(">" + data.names().get(i) + "\n" + rows.get(i) + "\n"));
    Path file = Files.writeString(folder.resolve("data.fasta"), fasta);
    List<Locus> loci = data.times().isPresent() ? read(file, "dates", "names") : read(file);
    return !loci.get(0).warnings(true).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aTrueModelIsSeldomDoubted(boolean dated) throws IOException {
    Model model = dated ? DATED : JC69;
    List<Alignment> data =
        IntStream.range(0, 200)
            .mapToObj(seed -> Simulator.simulate(model, N, 30, SITES, dated ? 20 : 0, seed).data())
            .toList();
    List<List<Check>> failures =
        IntStream.range(0, 200)
            .parallel()
            .mapToObj(seed -> Fitting.failures(data.get(seed), model, seed))
            .toList();
    List<Object> doubts = new ArrayList<>();
    int doubted = 0;
    for (int seed = 0; seed < 200; seed++) {
      int before = doubts.size();
      doubts.addAll(failures.get(seed));
      if (drawsAWarning(data.get(seed))) {
        doubts.add("warning");
      }
      doubted += doubts.size() > before ? 1 : 0;
    }
    System.out.println("Doubted " + doubted + " of 200, dated " + dated + ": " + doubts);
    assertTrue(doubted <= 20, doubted + " of 200: " + doubts);
  }

  private static void assertUsuallyFails(Check check, Model fitted, IntFunction<Alignment> data) {
    long failed =
        IntStream.range(0, TRIALS)
            .parallel()
            .filter(seed -> Fitting.failures(data.apply(seed), fitted, seed).contains(check))
            .count();
    System.out.println(check.key() + " failed " + failed + " of " + TRIALS);
    assertTrue(failed >= 0.8 * TRIALS, failed + " of " + TRIALS);
  }

  @Test
  void strongGrowthFailsTheSpectrum() {
    Model growing =
        JC69.with("population", "exponential").with("pop-size", "1").with("growth-rate", "1000");
    assertUsuallyFails(
        Check.FREQUENCY_SPECTRUM,
        JC69,
        seed -> Simulator.simulate(growing, N, 0, SITES, 0, seed).data());
  }

  @Test
  void gammaRatesFailRepeatedMutation() {
    Model uneven = JC69.with("gamma-shape", "0.2");
    assertUsuallyFails(
        Check.REPEATED_MUTATION,
        JC69,
        seed -> Simulator.simulate(uneven, N, 50, SITES, 0, seed).data());
  }

  @Test
  void scrmsRecombinationIsFound() throws IOException, InterruptedException {
    String command = "%d %d -t 30 -r 10 %d -seed 1".formatted(N, TRIALS, SITES);
    String output = Child.runProgram(folder, "scrm", command.split(" ")).out();
    List<Locus> loci =
        read(Files.writeString(folder.resolve("scrm.txt"), output), "sites", "" + SITES);
    assertUsuallyFails(
        Check.RECOMBINATION, Model.parse("two-state"), seed -> loci.get(seed).forFiniteSites());
  }

  @Test
  void fastLineagesFailTheClock() {
    assertUsuallyFails(
        Check.STRICT_CLOCK,
        DATED,
        seed -> {
          Alignment data = Simulator.simulate(DATED, N, 0, SITES, 20, seed).data();
          List<String> rows = new ArrayList<>(rows(data));
          Random random = new Random(seed);
          for (int sample = 2; sample < N; sample += 6) {
            StringBuilder row = new StringBuilder(rows.get(sample));
            random
                .ints(20, 0, SITES)
                .forEach(at -> row.setCharAt(at, "CGTA".charAt("ACGT".indexOf(row.charAt(at)))));
            rows.set(sample, row.toString());
          }
          return Alignment.of(data.alphabet(), data.names(), rows)
              .withTimes(data.times().orElseThrow());
        });
  }

  @ParameterizedTest
  @CsvSource({"human-mt.fasta.gz, FREQUENCY_SPECTRUM", "dolphin.fasta, REPEATED_MUTATION"})
  void realDataFailWhereTheyShouldAndShowNoRecombination(String file, Check check) {
    Alignment data = read(Requirements.sharedFile("data/dna/" + file)).get(0).forFiniteSites();
    List<Check> failures = Fitting.failures(data, Model.parse("hky(estimate; estimate)"), 1);
    assertEquals(
        List.of(true, false),
        List.of(failures.contains(check), failures.contains(Check.RECOMBINATION)),
        failures::toString);
  }
}
