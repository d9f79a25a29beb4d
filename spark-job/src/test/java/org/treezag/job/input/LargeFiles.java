package org.treezag.job.input;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Writes a large input to standard output, for timing {@code check}: fasta or vcf, and then n. */
public final class LargeFiles {
  private static final int GENOME = 30_000;
  private static final int RECORDS = 4000;

  private LargeFiles() {}

  public static void main(String[] arguments) throws IOException {
    int n = Integer.parseInt(arguments[1]);
    try (OutputStream out = new BufferedOutputStream(System.out, 1 << 16)) {
      if (arguments[0].equals("vcf")) {
        vcf(n, out);
      } else {
        fasta(n, out);
      }
    }
  }

  /** Dated genomes, each with 40 mutations and four runs of 150 Ns. */
  private static void fasta(int n, OutputStream out) throws IOException {
    Random random = new Random(1);
    byte[] ancestor = new byte[GENOME];
    IntStream.range(0, GENOME).forEach(site -> ancestor[site] = base(random));
    for (int sample = 0; sample < n; sample++) {
      byte[] genome = ancestor.clone();
      random.ints(40, 0, GENOME).forEach(site -> genome[site] = base(random));
      random.ints(4, 0, GENOME - 150).forEach(at -> Arrays.fill(genome, at, at + 150, (byte) 'N'));
      out.write(">s%d|2021-03-%02d\n".formatted(sample, 1 + sample % 28).getBytes(US_ASCII));
      out.write(genome);
      out.write('\n');
    }
  }

  private static byte base(Random random) {
    return (byte) "ACGT".charAt(random.nextInt(4));
  }

  /** Mitochondria, called as diploid, with as many records as the 1000 Genomes have. */
  private static void vcf(int n, OutputStream out) throws IOException {
    Random random = new Random(1);
    StringBuilder line = new StringBuilder("##fileformat=VCFv4.2\n");
    line.append("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT");
    IntStream.range(0, n).forEach(sample -> line.append("\ts").append(sample));
    for (int record = 1; record <= RECORDS; record++) {
      line.append("\nchrM\t").append(4 * record).append("\t.\tA\tG\t.\tPASS\t.\tGT");
      random.ints(n, 0, 100).forEach(draw -> line.append(draw == 0 ? "\t1/1" : "\t0/0"));
      out.write(line.toString().getBytes(US_ASCII));
      line.setLength(0);
    }
    out.write('\n');
  }
}
