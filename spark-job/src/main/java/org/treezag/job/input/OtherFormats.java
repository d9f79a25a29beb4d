package org.treezag.job.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Formats that are known and not read, so that a refusal can name them. */
final class OtherFormats {
  private static final String TO_FASTA = "; convert it to aligned FASTA";
  private static final int LONGEST_LINE = 300;

  private record Format(String start, String description) {}

  private static final List<Format> KNOWN =
      List.of(
          new Format(
              "LOCUS\\s", "in GenBank's format; align the sequences, and save them as FASTA"),
          new Format("ID   ", "in EMBL's format; align the sequences, and save them as FASTA"),
          new Format("(?i)(#.*\n)*\\[profile]", "in Arlequin's format" + TO_FASTA),
          new Format("(?i)#mega", "in MEGA's format" + TO_FASTA),
          new Format("# STOCKHOLM", "in the Stockholm format" + TO_FASTA),
          new Format(
              "PileUp|!![NA]A_MULTIPLE|(.*\n)*.*MSF: *\\d", "in GCG's MSF format" + TO_FASTA),
          new Format(">(P1|F1|DL|DC|RL|RC);", "in the PIR format" + TO_FASTA),
          new Format("##maf", "in the MAF format" + TO_FASTA),
          new Format("##gff", "GFF, which holds annotations and no alignment"),
          new Format("@(HD|SQ|RG|PG)\t", "SAM, which holds reads; call variants, and give the VCF"),
          new Format("@.*\n.*\n\\+", "FASTQ, which holds reads; call variants, and give the VCF"),
          new Format("<(\\?xml|beast|nex:)", "XML, such as BEAST's; give the alignment itself"),
          new Format("(?i)<(!doctype html|html)", "a web page; download the raw file"),
          new Format("\\(.*[,:]", "a Newick tree; give the alignment itself"),
          new Format("(?i)(.*\n)+pop\n", "in Genepop's format, which holds no sequences"),
          // Populations and loci, the loci's lengths, and the first population's size and name.
          new Format(
              "([a-zA-Z] +)?\\d+\\s+\\d+.*\n[\\d\\s()sn]*\\d\\)?\n\\d[\\d \t]*[ \t]\\p{L}",
              "in MIGRATE's format" + TO_FASTA + ", one locus to a file"));

  private OtherFormats() {}

  /** What a file is, and what to do, given its first lines. */
  static Optional<String> describe(List<String> start) {
    StringBuilder text = new StringBuilder();
    start.forEach(line -> text.append(line, 0, Math.min(line.length(), LONGEST_LINE)).append('\n'));
    return KNOWN.stream()
        .filter(format -> Pattern.compile(format.start()).matcher(text).lookingAt())
        .map(Format::description)
        .findFirst();
  }
}
