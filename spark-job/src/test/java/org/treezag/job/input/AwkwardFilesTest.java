package org.treezag.job.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treezag.job.input.Reading.assertRefused;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.data.Alignment;
import org.treezag.job.testing.Requirements;

/** Small files that are easily misread, each with its right value. */
class AwkwardFilesTest {
  private static final Path FOLDER =
      Requirements.checkout().resolve("spark-job/src/test/resources/awkward");

  private static Reading read(String file, String options) {
    Object[] words =
        Stream.of(options == null ? new String[0] : options.split("[ =]"))
            .map(word -> word.contains(".fasta") ? FOLDER.resolve(word) : word)
            .toArray();
    return Reading.of(FOLDER.resolve(file), Reading.options(words));
  }

  @ParameterizedTest
  @CsvSource({
    "clean.fasta, , 12, 600, 25",
    "haploid.vcf, reference=ref.fasta, 12, 600, 25",
    "haploid.vcf, reference=chr1-then-chrM.fasta.gz, 12, 600, 25",
    "haploid-as-diploid.vcf, reference=ref.fasta, 12, 600, 25",
    "haploid-as-diploid.vcf, reference=ref.fasta ploidy=2, 24, 600, 25",
    "one-het.vcf, ploidy=1, 6, 5, 4",
    "snps-only.fasta, sites=600, 12, 600, 25",
    "merged-no-ref-calls.vcf, reference=ref.fasta missing-calls=reference, 12, 600, 25",
    "dated.fasta, dates=names, 12, 600, 25",
    "traits.nex, counts=auto, 39, 20, 4",
    "traits.nex, counts=none, 6, 20, 4",
    "collapsed.nex, counts=auto, 38, 4, 4",
    "iupac-alt.vcf, , 6, 4, 4",
    "dots.nex, , 6, 20, 4",
    "dots.fasta, , 6, 20, 4",
    "no-ntax.nex, , 6, 20, 4",
    "mixed-dna.nex, , 6, 20, 4",
    "calibrate.nex, , 6, 20, 4",
    "label-hash.csv, , 36, 3, 3",
    "label-semicolon.csv, , 36, 3, 3",
    "two-count-columns.csv, counts=auto, 16, 4, 4"
  })
  void isReadRightWithNoWarning(String file, String options, int n, int sites, int segregating) {
    Locus locus = read(file, options).locus();
    Alignment data = locus.asRead();
    assertEquals(
        List.of(n, sites, segregating), List.of(data.n(), data.sites(), data.segregatingSites()));
    assertEquals(List.of(), locus.warnings(false));
  }

  @ParameterizedTest
  @CsvSource({
    "snps-only.fasta, only-variable-sites, as sites",
    "merged-no-ref-calls.vcf, missing-calls, set missing-calls to reference",
    "reversed.fasta, outlier, sample 's12' is far",
    "reversed.fasta, outlier, reverse complement fits",
    "dated.fasta, dated-names, Set dates to names",
    "traits.nex, collapsed-haplotypes, Set counts to auto",
    "collapsed.nex, collapsed-haplotypes, make 38 samples"
  })
  void drawsOneWarning(String file, String kind, String words) {
    List<DataWarning> warnings = read(file, null).locus().warnings(true);
    assertEquals(List.of(kind), warnings.stream().map(DataWarning::kind).toList());
    assertTrue(warnings.get(0).message().contains(words), warnings::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "one-het.vcf, set ploidy to 1",
    "two-count-columns.csv, 'North'",
    "migrate.txt, MIGRATE's format"
  })
  void isRefused(String file, String words) {
    assertRefused(() -> read(file, null), file, words);
  }

  @Test
  void haploidCallsWrittenTwiceAreTheHaploidSampleWithANote() {
    Reading doubled = read("haploid-as-diploid.vcf", null);
    assertEquals(read("haploid.vcf", null).rows(), doubled.rows());
    assertEquals(read("haploid.vcf", null).names(), doubled.names());
    doubled.assertNoted("set ploidy to 2");
  }

  @Test
  void dotsGiveTheSequencesThatAreSpeltOut() {
    for (String file : List.of("dots.nex", "dots.fasta", "mixed-dna.nex", "calibrate.nex")) {
      assertEquals(read("no-ntax.nex", null).rows(), read(file, null).rows(), file);
    }
  }
}
