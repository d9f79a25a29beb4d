package org.treezag.job.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.data.Alignment;
import org.treezag.internal.alignment.AlignmentBytes;
import org.treezag.internal.alignment.Diversity;
import org.treezag.job.testing.Child;

/** Files that other programs wrote, checked against those programs' own counts. */
class RealProgramsTest {
  @TempDir private Path folder;

  private String run(String program, String... arguments) throws Exception {
    return Child.runProgram(folder, program, arguments).out();
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void scrmsReplicatesHaveTheSitesAndSpectraThatItReports() throws Exception {
    String output = run("scrm", "6 40 -t 1 -T -L -oSFS -p 1 -seed 3".split(" "));
    List<String> segsites = found("segsites: (\\d+)", output);
    assertTrue(segsites.contains("0"));
    List<String> counted = new ArrayList<>();
    List<String> spectra = new ArrayList<>();
    for (Locus locus : Reading.of(output).loci()) {
      Alignment data = locus.forInfiniteSites();
      counted.add(String.valueOf(data.segregatingSites()));
      int[] spectrum = new int[data.n() - 1];
      for (int site = 0; site < data.listedSites(); site++) {
        int column = site;
        spectrum[
            (int) Reading.rows(data).stream().filter(r -> r.charAt(column) == '1').count() - 1]++;
      }
      spectra.add(
          "%d %d %d %d %d"
              .formatted(spectrum[0], spectrum[1], spectrum[2], spectrum[3], spectrum[4]));
    }
    assertEquals(segsites, counted);
    assertEquals(found("SFS: ([\\d ]*\\d)", output), spectra);
  }

  @Test
  void bcftoolsFilesGiveTheCallsThatItReports() throws Exception {
    Random random = new Random(1);
    StringBuilder vcf =
        new StringBuilder(
            Formats.vcfHeader(List.of("z", "y", "x"))
                .replace(
                    "#CHROM",
                    "##contig=<ID=c>\n##FORMAT=<ID=GT,Number=1,Type=String,Description=\"\">\n#CHROM"));
    // Enough records for bgzip to write several members.
    for (int position = 1; position <= 4000; position++) {
      boolean indel = position % 7 == 0;
      vcf.append(
          "c\t%d\t.\tA\t%s\t%d\t.\t.\tGT"
              .formatted(position, indel ? "AT,ATT" : "C,G", random.nextInt(99)));
      for (int sample = 0; sample < 3; sample++) {
        vcf.append("\t%d|%d".formatted(random.nextInt(3), random.nextInt(3)));
      }
      vcf.append('\n');
    }
    Files.writeString(folder.resolve("in.vcf"), vcf);
    run("bcftools", "filter", "-s", "low", "-e", "QUAL<10", "-Oz", "-o", "a.vcf.gz", "in.vcf");
    run("bcftools", "norm", "-m-", "-Oz", "-o", "split.vcf.gz", "a.vcf.gz");
    String calls =
        run(
            "bcftools",
            "query",
            "-i",
            "TYPE=\"snp\" && FILTER=\"PASS\"",
            "-f",
            "[%TGT]\\n",
            "a.vcf.gz");
    List<String> columns = calls.replace("|", "").lines().toList();
    for (String file : List.of("a.vcf.gz", "split.vcf.gz")) {
      List<String> rows = Reading.of(folder.resolve(file), ReadOptions.NONE).rows();
      assertEquals(6, rows.size());
      for (int copy = 0; copy < rows.size(); copy++) {
        int index = copy;
        assertEquals(
            String.join("", columns.stream().map(c -> c.substring(index, index + 1)).toList()),
            rows.get(copy));
      }
    }
  }

  @Test
  void apesFilesAllGiveItsCountsAndOneAlignment() throws Exception {
    String script =
        """
        library(ape); data(woodmouse); x <- woodmouse
        write.FASTA(x, "plain.fa"); write.dna(x, "blocks.fa", format = "fasta")
        write.dna(x, "interleaved.phy"); write.dna(x, "sequential.phy", format = "sequential")
        write.nexus.data(x, "interleaved.nex", interleaved = TRUE)
        write.nexus.data(as.list(x), "sequential.nex", interleaved = FALSE)
        cat(nrow(x), ncol(x), length(seg.sites(x)), base.freq(x))
        """;
    Files.writeString(folder.resolve("write.R"), script);
    String[] counts = run("Rscript", "write.R").strip().split(" ");
    Alignment first = Reading.of(folder.resolve("plain.fa"), ReadOptions.NONE).locus().asRead();
    assertEquals(
        List.of(counts).subList(0, 3).toString(),
        List.of(first.n(), first.sites(), first.segregatingSites()).toString());
    for (int base = 0; base < 4; base++) {
      assertEquals(
          Double.parseDouble(counts[3 + base]), Diversity.stateFrequencies(first)[base], 1e-6);
    }
    for (String file :
        List.of(
            "blocks.fa",
            "interleaved.phy",
            "sequential.phy",
            "interleaved.nex",
            "sequential.nex")) {
      Alignment data = Reading.of(folder.resolve(file), ReadOptions.NONE).locus().asRead();
      assertArrayEquals(AlignmentBytes.encode(first), AlignmentBytes.encode(data), file);
    }
  }
}
