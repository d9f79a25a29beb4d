package org.treezag.job.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treezag.job.input.Reading.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.data.Alignment;
import org.treezag.internal.alignment.Diversity;

class VcfTest {
  private static final String TWO_SNPS =
      vcf("c 2 . C T . . AA=t||| GT 0|1 1", "c 5 . A G . PASS AA=A GT 0|0 1");

  private static String vcf(String... records) {
    return Formats.vcfHeader(List.of("q", "p")) + String.join("\n", records).replace(' ', '\t');
  }

  private static ReadOptions options(String region, Path reference) {
    return Reading.options("region", region, "reference", reference);
  }

  @Test
  void readsPhasedHaploidAndMissingCalls() {
    Reading reading =
        Reading.of(
            vcf(
                "c 1 . A C . . . GT . .",
                "c 9 . G T,* . . . GT:DP 2|1:5 1:7",
                "c 3 . a c,g . . . GT 2|1 0",
                "c 4 . A C . . . GT 1/1 .",
                "c 5 . A C . . . GT .|1 1",
                "c 6 . A C . . . GT ./1 1"));
    assertEquals(List.of("q_1", "q_2", "p"), reading.names());
    assertEquals(List.of("NGCNNN", "NCCCNT", "NANCCT"), reading.rows());
  }

  @Test
  void saysWhatItDoesWithIndelsAndFilteredRecords() {
    Reading reading =
        Reading.of(
            vcf(
                "c 0 . N A . . . GT 0|1 1",
                "c 1 . A AT . . . GT 0/1 1",
                "c 2 . A <DEL> . . . GT 0|1 1",
                "c 3 . A C . q10 . GT 0/1 1",
                "c 4 . AT GC,A . . . GT 0|1 2",
                "c 7 . A C . . . GT 1|0 0",
                "c 7 . A G . . . GT 0|0 1"));
    assertEquals(List.of("ATC", "GCA", "NNG"), reading.rows());
    reading.assertNoted("1 record left out for failing a FILTER");
    reading.assertNoted("2 records left out for holding only indels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "c 2 . A C . . . GT 0/1 1 @ sample 'q' is an unphased heterozygote",
        "d 2 . A C . . . GT 0|1 1 @ several contigs ('c' and 'd')",
        "c 2 . A C . . . GT 0 1 @ sample 'q' has ploidy 1 here, and 2 above",
        "c 2 . A C . . . GT:PS 0|1:2 1 @ sample 'q' starts a second phase set",
        "c 2 . A C . . . GT 0|1 @ found 10 tab-separated columns",
        "c 2 . A C . . . GT 0|3 1 @ not valid VCF",
        "c x . A C . . . GT 0|1 1 @ not valid VCF",
        "c -1 . A C . . . GT 0|1 1 @ not valid VCF",
        "c 2 . A C . . . DP 3 4 @ sample 'q' has no GT",
        "c 1 . G C . . . GT 0|1 1 @ an earlier record has another REF",
        "c 1 . A G . . . GT 0|1 0 @ sample 'q' has G here, but C"
      })
  void refusesWithTheLineAndReason(String record, String reason) {
    assertRefused(
        () -> Reading.of(vcf("c 1 . A C . . . GT:PS 0|1:1 1", record)), "line 4: " + reason);
  }

  @Test
  void withPloidyOneAHeterozygoteIsAnAmbiguityCode() {
    String vcf =
        vcf(
            "c 1 . A G . . . GT 0/1 1",
            "c 2 . A C,AT . . . GT 1/1 0/2",
            "c 3 . A C . . . GT 0/1 ./1",
            "c 3 . A T . . . GT 0/1 0/0",
            "c 4 . A S . . . GT 1 .");
    assertEquals(List.of("RCYS", "GNNN"), Reading.of(vcf, Reading.options("ploidy", 1)).rows());
    assertEquals(
        List.of("RCYS", "GNMA"),
        Reading.of(vcf, Reading.options("ploidy", 1, "missing-calls", "reference")).rows());
    assertRefused(
        () -> Reading.of(TWO_SNPS, Reading.options("ploidy", 2)), "'p' has ploidy 1 here, but");
  }

  @Test
  void finiteSitesIsNeverFittedToTheVariableSitesAlone() {
    assertRefused(() -> Reading.of(TWO_SNPS).locus().forFiniteSites(), "only the variable sites");
    assertEquals(9, Reading.of(TWO_SNPS, options("c:2-10", null)).locus().forFiniteSites().sites());
    ReadOptions hundred = Reading.options("sites", 100);
    assertEquals(100, Reading.of(TWO_SNPS, hundred).locus().forFiniteSites().sites());
    ReadOptions one = Reading.options("sites", 1);
    assertRefused(() -> Reading.of(TWO_SNPS, one), "lists 2 sites, but sites is 1");
  }

  @Test
  void aRegionChoosesAContig() {
    String two = TWO_SNPS + "\nd\t1\t.\tA\tC\t.\t.\t.\tGT\t0/1\t1\n";
    assertEquals(List.of("CA", "TA", "TG"), Reading.of(two, options("c", null)).rows());
    assertEquals(List.of("A", "A", "G"), Reading.of(two, options("c:3-1,000", null)).rows());
    assertRefused(() -> Reading.of(two, options("chr9", null)), "no contig 'chr9'");
  }

  @Test
  void aReferenceSuppliesTheSitesOfTheFullAlignment(@TempDir Path folder) throws IOException {
    Path reference =
        Files.writeString(folder.resolve("ref.fa"), ">b\nTT\n>c one\ngcgt\nAnGG\n>d\nA\n");
    Alignment fromVcf = Reading.of(TWO_SNPS, options(null, reference)).locus().forFiniteSites();
    Alignment full = Reading.of(">a\nGCGTANGG\n>b\nGTGTANGG\n>c\nGTGTGNGG\n").locus().asRead();
    assertEquals(8, fromVcf.sites());
    assertEquals(Diversity.nucleotideDiversity(full), Diversity.nucleotideDiversity(fromVcf));
    assertArrayEquals(Diversity.stateFrequencies(full), Diversity.stateFrequencies(fromVcf));
    assertEquals(4, Reading.of(TWO_SNPS, options("c:2-5", reference)).locus().asRead().sites());
    assertRefused(
        () -> Reading.of(TWO_SNPS, options("c:2-50", reference)), "ends before the region");
    Files.writeString(reference, ">other\nGGGGGG\n");
    assertRefused(() -> Reading.of(TWO_SNPS, options(null, reference)), "position 2 is G");
  }

  @Test
  void ancestralStatesComeFromTheAaFieldUnlessAnotherSourceIsNamed() {
    Reading annotated = Reading.of(TWO_SNPS);
    assertEquals(List.of("10", "00", "01"), Reading.rows(annotated.locus().forInfiniteSites()));
    annotated.assertNoted("AA field");
    Locus byReference = Reading.of(TWO_SNPS, Reading.options("ancestral", "reference")).locus();
    assertEquals(List.of("00", "10", "11"), Reading.rows(byReference.forInfiniteSites()));
    assertRefused(
        () -> Reading.of(TWO_SNPS.replace("AA=A", ".")).locus().forInfiniteSites(),
        "1 site whose ancestral state is unknown (at 5)");
  }
}
