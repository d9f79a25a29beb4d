package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;

/** Reads a data file in whichever format its content shows. */
public final class DataFile {
  private static final int LINES_TO_RECOGNISE = 6;

  /** What a file holds. */
  record Content(List<Matrix> matrices, HaplotypeCounts counts) {
    Content(Matrix matrix) {
      this(List.of(matrix), HaplotypeCounts.NONE);
    }
  }

  private DataFile() {}

  /**
   * The file's data sets: one, or one for each replicate of ms output.
   *
   * @param alphabet the alphabet of a user's own model, or null for DNA or 0/1 data
   * @param notes receives whatever was assumed or left out, now and when a locus is converted
   */
  public static List<Locus> read(
      Location file, ReadOptions options, @Nullable Alphabet alphabet, Consumer<String> notes) {
    Content content;
    try (Lines lines = new Lines(file, notes)) {
      List<String> start = start(lines);
      try {
        content = parse(lines, start, options, alphabet, notes);
      } catch (BadInputException e) {
        Optional<String> other = OtherFormats.describe(start);
        throw other.isPresent() ? file.refusal("this file is " + other.get()) : e;
      }
    }
    List<Matrix> matrices = content.matrices();
    if (options.has("reference")
        && !matrices.get(0).format().matches("VCF|" + MapleReader.FORMAT)) {
      throw file.refusal("reference applies only to a VCF or a MAPLE file, and this is neither");
    }
    List<Locus> loci = new ArrayList<>();
    for (Matrix matrix : matrices) {
      String source =
          matrices.size() == 1 ? file.toString() : file + ", replicate " + (loci.size() + 1);
      loci.add(new Locus(source, matrix, content.counts(), options, notes));
    }
    return loci;
  }

  private static List<String> start(Lines lines) {
    List<Lines.Line> first = lines.peek(1);
    if (first.isEmpty()) {
      throw lines.file().refusal("the file is empty");
    }
    if (first.get(0).text().strip().toLowerCase(Locale.ROOT).startsWith("#nexus")) {
      lines.allowZeroBytes();
    }
    return lines.peek(LINES_TO_RECOGNISE).stream().map(line -> line.text().strip()).toList();
  }

  private static Content parse(
      Lines lines,
      List<String> start,
      ReadOptions options,
      @Nullable Alphabet alphabet,
      Consumer<String> notes) {
    String first = start.get(0).toLowerCase(Locale.ROOT);
    if (first.startsWith("##fileformat=vcf") || first.startsWith("#chrom\t")) {
      return new Content(VcfReader.read(lines, options, notes));
    }
    for (String key : List.of("region", "ploidy", "missing-calls")) {
      if (options.has(key)) {
        throw lines.file().refusal(key + " applies only to a VCF, and this is not one");
      }
    }
    if (first.startsWith("#nexus")) {
      return NexusReader.read(lines, alphabet);
    }
    if (start.stream().anyMatch(line -> line.startsWith(">"))) {
      return new Content(FastaReader.read(lines, alphabet, options, notes));
    }
    if (ClustalReader.TITLE.matcher(first).matches()) {
      return new Content(ClustalReader.read(lines, alphabet));
    }
    if (start.stream().anyMatch(line -> MsReader.REPLICATE_START.matcher(line).matches())) {
      return new Content(MsReader.read(lines), HaplotypeCounts.NONE);
    }
    if (PhylipReader.HEADER.matcher(first).matches()) {
      return new Content(PhylipReader.read(lines, alphabet));
    }
    return new Content(TableReader.read(lines, alphabet, options.takesCounts()));
  }
}
