package org.treezag.job.input;

import htsjdk.tribble.TribbleException;
import htsjdk.tribble.readers.LineIteratorImpl;
import htsjdk.tribble.readers.SynchronousLineReader;
import htsjdk.variant.variantcontext.Allele;
import htsjdk.variant.variantcontext.VariantContext;
import htsjdk.variant.vcf.VCFCodec;
import java.io.StringReader;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.Lines.Line;

/** Chooses the records of a VCF that describe one locus. htsjdk parses each record. */
final class VcfReader {
  private static final int FIXED_COLUMNS = 9;

  private final Lines lines;
  private final @Nullable Region chosen;
  private final VCFCodec codec = new VCFCodec();
  private final Map<String, Integer> leftOut = new TreeMap<>();
  private final Set<String> declaredContigs = new HashSet<>();
  private @Nullable Region region;
  private boolean contigSeen;

  private VcfReader(Lines lines, @Nullable Region chosen) {
    this.lines = lines;
    this.chosen = chosen;
    this.region = chosen;
  }

  static Matrix read(Lines lines, @Nullable Region region) {
    return new VcfReader(lines, region).read();
  }

  private Matrix read() {
    Line header = columnHeader();
    List<String> samples = samples(header);
    VcfCalls calls = new VcfCalls(lines.file(), samples);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      long columns = line.text().chars().filter(c -> c == '\t').count() + 1;
      if (columns != FIXED_COLUMNS + samples.size()) {
        throw lines.refusal(
            line,
            "found %s, but the #CHROM line has %s"
                .formatted(
                    Plural.of(columns, "tab-separated column"), FIXED_COLUMNS + samples.size()));
      }
      if (onContig(line)) {
        readRecord(line, calls);
      }
    }
    if (chosen != null && !contigSeen && !declaredContigs.contains(chosen.contig())) {
      throw lines.file().refusal("there is no contig " + Words.quote(chosen.contig()));
    }
    leftOut.forEach((reason, count) -> lines.note(Plural.of(count, "record") + " " + reason));
    return calls.toMatrix(region == null ? "" : region.contig(), header.number());
  }

  private Line columnHeader() {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (line.text().startsWith("#CHROM")) {
        return line;
      }
      if (!line.text().startsWith("#")) {
        throw lines.refusal(line, "a record comes before the #CHROM line");
      }
      if (line.text().startsWith("##contig=<ID=") && declaredContigs.size() < Limits.SAMPLES) {
        declaredContigs.add(line.text().substring("##contig=<ID=".length()).split("[,>]", 2)[0]);
      }
    }
    throw lines.file().refusal("this VCF has no #CHROM line");
  }

  private List<String> samples(Line header) {
    List<String> columns = List.of(header.text().split("\t", FIXED_COLUMNS + Limits.SAMPLES + 1));
    if (columns.size() <= FIXED_COLUMNS) {
      throw lines.refusal(header, "the #CHROM line names no samples, or is not tab-separated");
    }
    List<String> samples = columns.subList(FIXED_COLUMNS, columns.size());
    MatrixBuilder names = new MatrixBuilder(lines.file());
    samples.forEach(sample -> names.add(sample, header.number()));
    names.requireDistinctNames();
    // The meta lines are not needed, and htsjdk refuses versions and slips in them that do no harm.
    String minimal = "##fileformat=VCFv4.2\n" + header.text() + "\n";
    try {
      codec.readActualHeader(
          new LineIteratorImpl(new SynchronousLineReader(new StringReader(minimal))));
    } catch (RuntimeException e) {
      throw malformed(header, e);
    }
    return samples;
  }

  private boolean onContig(Line line) {
    String contig = line.text().substring(0, line.text().indexOf('\t'));
    if (region == null) {
      region = Region.whole(contig);
    }
    boolean on = contig.equals(region.contig());
    if (!on && chosen == null) {
      throw lines.refusal(
          line,
          "several contigs (%s and %s) cannot share one tree; choose one with the region option"
              .formatted(Words.quote(region.contig()), Words.quote(contig)));
    }
    contigSeen |= on;
    return on;
  }

  private void readRecord(Line line, VcfCalls calls) {
    try {
      VariantContext record = codec.decode(line.text());
      if (record != null && record.getStart() < 0) {
        throw lines.refusal(line, "not valid VCF: POS is negative");
      }
      // Position 0 stands for a telomere, which lies outside every region.
      if (record == null || region == null || !overlaps(record, region)) {
        return;
      }
      if (record.isFiltered()) {
        leftOut.merge("left out for failing a FILTER", 1, Integer::sum);
      } else if (record.isVariant() && !hasSubstitution(record)) {
        leftOut.merge("left out for holding only indels or symbolic alleles", 1, Integer::sum);
      } else {
        calls.add(record, region, line.number());
      }
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      // htsjdk parses lazily, and reports bad text with many kinds of unchecked exception.
      throw malformed(line, e);
    }
  }

  private static boolean overlaps(VariantContext record, Region region) {
    long last = (long) record.getStart() + record.getReference().length() - 1;
    return record.getStart() <= region.end() && last >= region.start();
  }

  private static boolean hasSubstitution(VariantContext record) {
    for (Allele allele : record.getAlternateAlleles()) {
      if (VcfCalls.isSubstitution(allele, record)) {
        return true;
      }
    }
    return false;
  }

  private BadInputException malformed(Line line, RuntimeException e) {
    if (!(e instanceof TribbleException)) {
      return lines.refusal(line, "not valid VCF: check this line's alleles and genotypes");
    }
    // htsjdk counts lines from the shortened header, so its own line number would mislead.
    String cause =
        String.valueOf(e.getMessage())
            .replaceFirst("^.*?(line number \\d+|Line \\d+|malformed header): ", "")
            .replaceAll("\\p{Cc}", " ");
    return lines.refusal(
        line, "not valid VCF: " + cause.substring(0, Math.min(200, cause.length())));
  }
}
