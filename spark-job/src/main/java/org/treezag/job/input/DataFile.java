package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;

/** Reads a data file in whichever format its content shows. */
public final class DataFile {
  private static final int LINES_TO_RECOGNISE = 6;

  private DataFile() {}

  /**
   * The file's data sets: one, or one for each replicate of ms output.
   *
   * @param alphabet the alphabet of a user's own model, or null for DNA or 0/1 data
   * @param notes receives whatever was assumed or left out, now and when a locus is converted
   */
  public static List<Locus> read(
      Location file, ReadOptions options, @Nullable Alphabet alphabet, Consumer<String> notes) {
    List<Matrix> matrices;
    try (Lines lines = new Lines(file, notes)) {
      matrices = parse(lines, options, alphabet);
    }
    List<Locus> loci = new ArrayList<>();
    for (Matrix matrix : matrices) {
      String source =
          matrices.size() == 1 ? file.toString() : file + ", replicate " + (loci.size() + 1);
      loci.add(new Locus(source, matrix, options, notes));
    }
    return loci;
  }

  private static List<Matrix> parse(Lines lines, ReadOptions options, @Nullable Alphabet alphabet) {
    List<String> start =
        lines.peek(LINES_TO_RECOGNISE).stream().map(line -> line.text().strip()).toList();
    if (start.isEmpty()) {
      throw lines.file().refusal("the file is empty");
    }
    String first = start.get(0).toLowerCase(Locale.ROOT);
    if (first.startsWith("##fileformat=vcf") || first.startsWith("#chrom\t")) {
      return List.of(VcfReader.read(lines, options.region()));
    }
    if (options.region() != null || options.reference() != null) {
      throw lines.file().refusal("region and reference apply only to a VCF, and this is not one");
    }
    if (first.startsWith("#nexus")) {
      return List.of(NexusReader.read(lines, alphabet));
    }
    if (start.stream().anyMatch(line -> line.startsWith(">"))) {
      return List.of(FastaReader.read(lines, alphabet));
    }
    if (start.stream().anyMatch(line -> MsReader.REPLICATE_START.matcher(line).matches())) {
      return MsReader.read(lines);
    }
    if (PhylipReader.HEADER.matcher(first).matches()) {
      return List.of(PhylipReader.read(lines, alphabet));
    }
    return List.of(TableReader.read(lines, alphabet));
  }
}
