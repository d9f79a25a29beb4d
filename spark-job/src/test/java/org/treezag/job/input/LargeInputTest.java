package org.treezag.job.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treezag.job.input.Reading.assertRefused;

import htsjdk.samtools.reference.FastaSequenceIndexCreator;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import htsjdk.samtools.util.GZIIndex;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.Alignment;
import org.treezag.internal.alignment.AlignmentBytes;
import org.treezag.internal.parameter.DefaultPriors;
import org.treezag.job.testing.Child;
import org.treezag.model.Model;

/** The limits apply to the locus, and not to the file that it comes from. */
class LargeInputTest {
  private static final int MIB = 1 << 20;

  @TempDir private Path folder;

  private static String bases(Random random, int length) {
    StringBuilder bases = new StringBuilder();
    random.ints(length, 0, 4).forEach(base -> bases.append("ACGT".charAt(base)));
    return bases.toString();
  }

  /** A gzip file whose middle is one member many times over. */
  private Path repeated(String start, String middle, int times, String end) throws IOException {
    Path file = folder.resolve("large.gz");
    byte[] member = Reading.gzip(middle.getBytes(UTF_8));
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(Reading.gzip(start.getBytes(UTF_8)));
      for (int i = 0; i < times; i++) {
        out.write(member);
      }
      out.write(Reading.gzip(end.getBytes(UTF_8)));
    }
    return file;
  }

  @Test
  void aRegionIsTakenFromAVcfPastTheLimitOnText() throws IOException {
    String elsewhere = "b\t1\t.\tA\tC\t.\t.\t" + "x".repeat(MIB) + "\tGT\t0\t1\n";
    String wanted = "c\t5\t.\tA\tG\t.\t.\t.\tGT\t0\t1\n";
    Path vcf = repeated(Formats.vcfHeader(List.of("p", "q")), elsewhere, 260, wanted);
    assertEquals(List.of("A", "G"), Reading.of(vcf, Reading.options("region", "c:1-9")).rows());
  }

  @Test
  void aReferenceMayHaveAChromosomeOnOneLine() throws IOException {
    Path fasta = repeated(">b\n", "A".repeat(MIB), 260, "CGT\n>c\nTTG\n");
    Location file = Location.of(fasta.toString());
    assertEquals("TTG", Reference.read(file, Region.whole("c"), note -> {}));
    assertEquals(
        "ACG", Reference.read(file, new Region("b", 260 * MIB, 260 * MIB + 2), note -> {}));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--tbi", "--csi"})
  void anIndexGivesWhatReadingItAllDoes(String kind) throws Exception {
    Random random = new Random(1);
    StringBuilder vcf = new StringBuilder(Formats.vcfHeader(List.of("p", "q")));
    for (String contig : List.of("a", "b", "c")) {
      for (int position = 1; position < 300_000; position += 3 + random.nextInt(60)) {
        vcf.append(
            "%s\t%d\t.\tAAA\tCGT\t.\t.\t.\tGT\t%d\t1\n"
                .formatted(contig, position, random.nextInt(2)));
      }
    }
    Path plain = Files.writeString(folder.resolve("plain.vcf"), vcf);
    Path packed = bgzip(vcf.toString(), "packed.vcf.gz");
    Child.runProgram(folder, "bcftools", "index", kind, "packed.vcf.gz");
    List<String> regions =
        new ArrayList<>(List.of("c", "a:1-9", "b:16384-16500", "b:900000-900009"));
    random.ints(20, 1, 300_000).forEach(at -> regions.add("b:" + at + "-" + (at + 200)));
    for (String region : regions) {
      ReadOptions options = Reading.options("region", region);
      assertEquals(Reading.of(plain, options).rows(), Reading.of(packed, options).rows(), region);
    }
    assertRefused(() -> Reading.of(packed, Reading.options("region", "d")), "no contig 'd'");

    // Damage in the second contig shows that the third is reached without reading it.
    try (RandomAccessFile damaged = new RandomAccessFile(packed.toFile(), "rw")) {
      damaged.seek(damaged.length() / 2);
      damaged.write(new byte[100]);
    }
    ReadOptions last = Reading.options("region", "c:200000-200500");
    Files.setLastModifiedTime(packed, FileTime.fromMillis(0));
    assertEquals(Reading.of(plain, last).rows(), Reading.of(packed, last).rows());
    Files.setLastModifiedTime(packed, FileTime.fromMillis(Long.MAX_VALUE / 2_000_000));
    assertRefused(() -> Reading.of(packed, last), "packed.vcf.gz");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReferenceIsReadThroughItsIndex(boolean packed) throws IOException {
    String sequence = bases(new Random(2), 200_000);
    String text = ">a\nAC\n>b\n" + sequence.replaceAll(".{60}", "$0\n") + "\n>c\nGG\n";
    Path plain = Files.writeString(folder.resolve("ref.fa"), text);
    // The file lacks the index's name for the sequence, so a search would not find it.
    String renamed = text.replace(">b", ">x");
    Path fasta =
        packed ? bgzip(renamed, "x.fa.gz") : Files.writeString(folder.resolve("x.fa"), renamed);
    FastaSequenceIndexCreator.buildFromFasta(plain).write(Path.of(fasta + ".fai"));
    if (packed) {
      GZIIndex.createIndex(fasta, true);
    }
    Location file = Location.of(fasta.toString());
    assertEquals(sequence, Reference.read(file, Region.whole("b"), note -> {}));
    for (int start : new int[] {1, 60, 61, 65_000, 199_001}) {
      assertEquals(
          sequence.substring(start - 1, start + 999),
          Reference.read(file, new Region("b", start, start + 999), note -> {}));
    }
  }

  private Path bgzip(String text, String name) throws IOException {
    File file = folder.resolve(name).toFile();
    try (OutputStream out = new BlockCompressedOutputStream(file)) {
      out.write(text.getBytes(UTF_8));
    }
    return file.toPath();
  }

  @Test
  void manyGenomesTakeTheRoomOfTheirDifferences() {
    int n = 10_000;
    String reference = bases(new Random(3), 30_000);
    StringBuilder maple = new StringBuilder(">ref\n" + reference + "\n");
    for (int sample = 0; sample < n; sample++) {
      char other = reference.charAt(sample) == 'A' ? 'C' : 'A';
      maple.append(
          ">s%d\n%c\t%d\nn\t%d\t500\n".formatted(sample, other, sample + 1, n + sample + 1));
    }
    byte[] bytes = AlignmentBytes.encode(Reading.of(maple.toString()).locus().asRead());
    assertTrue(bytes.length < 50 * n, bytes.length + " bytes");
    Alignment data = AlignmentBytes.decode(bytes);
    assertEquals(List.of(n, n, n), List.of(data.n(), data.haplotypes(), data.segregatingSites()));
    assertEquals(reference.substring(8, n + 7) + "N", data.haplotype(7).substring(8, n + 8));
    assertEquals(15, data.stateSet(7, n + 7));
  }

  @Test
  void defaultPriorsAreFoundForMoreSamplesThanAnIntCanSquare() {
    String fasta = ">a|2001;size=20000\nACGT\n>b|2011;size=20000\nACGA\n";
    Alignment data =
        Reading.of(fasta, Reading.options("counts", "auto", "dates", "names")).locus().asRead();
    Model model = DefaultPriors.forData(Model.parse("jc69"), data);
    assertEquals(40_000, data.n());
    assertTrue(model.value("clock-rate").orElseThrow().startsWith("lognormal("), model::toString);
  }
}
