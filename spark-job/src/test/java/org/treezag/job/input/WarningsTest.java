package org.treezag.job.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.internal.simulate.Simulator;
import org.treezag.job.testing.Requirements;
import org.treezag.model.MutationModel;

class WarningsTest {
  private static final int SITES = 600;

  private static List<String> simulated(int n, double theta, long seed) {
    return new ArrayList<>(
        Reading.rows(Simulator.simulate(MutationModel.jc69(), n, theta, SITES, seed).data()));
  }

  private static List<DataWarning> warnings(List<String> rows, Object... options) {
    List<String> names = IntStream.range(0, rows.size()).mapToObj(i -> "s" + i).toList();
    return Reading.of(Formats.FASTA.write(names, rows), Reading.options(options))
        .locus()
        .warnings(true);
  }

  private static void assertWarned(List<DataWarning> warnings, String kind, String... parts) {
    assertEquals(List.of(kind), warnings.stream().map(DataWarning::kind).distinct().toList());
    for (String part : parts) {
      assertTrue(warnings.toString().contains(part), warnings::toString);
    }
  }

  private static String reverseComplement(String row) {
    StringBuilder reversed = new StringBuilder();
    row.chars().forEach(base -> reversed.append("TGCA".charAt("ACGT".indexOf(base))));
    return reversed.reverse().toString();
  }

  @ParameterizedTest
  @CsvSource({"4, 40", "5, 50", "12, 10", "12, 50", "50, 30"})
  void samplesFromTheModelSeldomDrawAWarning(int n, double theta) {
    long warned =
        IntStream.range(0, 200)
            .filter(seed -> !warnings(simulated(n, theta, seed)).isEmpty())
            .count();
    assertTrue(warned <= 8, warned + " of 200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"woodmouse.fasta", "dolphin.fasta", "hcv.fasta", "human-mt.fasta.gz"})
  void cleanRealDataDrawsNone(String file) {
    Reading reading = Reading.of(Requirements.sharedFile("data/dna/" + file), ReadOptions.NONE);
    assertEquals(List.of(), reading.locus().warnings(true));
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "12, 1", "12, 3", "12, 6"})
  void reversedSequencesAreFoundHoweverManyTheyAre(int n, int reversed) {
    List<String> rows = simulated(n, 10, 1);
    IntStream.range(0, reversed).forEach(i -> rows.set(i, reverseComplement(rows.get(i))));
    List<DataWarning> warnings = warnings(rows);
    assertWarned(warnings, "outlier", "reverse complement fits");
    assertEquals(reversed, warnings.size());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 450})
  void aShiftIsFoundFromWhereverItStarts(int from) {
    List<String> rows = simulated(12, 10, 1);
    rows.set(4, new StringBuilder(rows.get(4)).delete(from, from + 2) + "--");
    assertWarned(warnings(rows), "outlier", "'s4'", "shift of 2 sites to the right");
  }

  @Test
  void aContaminantAndAnEmptySampleAreNamedAndCanBeLeftOut() {
    List<String> rows = simulated(12, 5, 1);
    StringBuilder distant = new StringBuilder(rows.get(3));
    new Random(1).ints(200, 0, SITES).forEach(site -> distant.setCharAt(site, 'A'));
    rows.set(3, distant.toString());
    rows.set(7, "N".repeat(SITES));
    assertWarned(warnings(rows, "exclude", "s7"), "outlier", "'s3'", "contaminant");
    assertWarned(warnings(rows, "outgroup", "s3"), "empty-sample", "'s7'", "exclude");
    assertEquals(List.of(), warnings(rows, "exclude", "s3, s7"));
  }

  @Test
  void variableSitesAloneMatterOnlyToAModelThatCountsTheRest() {
    Locus table = Reading.of("1 ".repeat(20) + "2\n" + "0 ".repeat(20) + "3\n").locus();
    assertEquals(List.of(), table.warnings(false));
    assertWarned(table.warnings(true), "only-variable-sites", "all of the 20 sites");
  }

  @Test
  void phasedCallsWithNoHeterozygoteAreKeptAndDoubted() {
    String vcf =
        Formats.vcfHeader(List.of("p", "q", "r")) + "c\t1\t.\tA\tC\t.\t.\t.\tGT\t0|0\t1|1\t0|0";
    assertEquals(6, Reading.of(vcf).rows().size());
    assertWarned(Reading.of(vcf).locus().warnings(true), "identical-copies", "ploidy");
  }

  @Test
  void agesAndNamedHaplotypesAreNoticed() {
    assertWarned(
        Reading.of(">a|0\nAC\n>b|0\nAC\n>c|41536\nAC\n").locus().warnings(true),
        "dated-names",
        "Set ages");
    assertWarned(
        Reading.of(">Hap_1\nAC\n>Hap_2\nAT\n").locus().warnings(true), "collapsed-haplotypes");
  }
}
