package org.treezag.job.input;

import static org.treezag.job.input.VcfRecord.FIXED_COLUMNS;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.Lines.Line;

/** Chooses the records of a VCF that describe one locus, through its index if it has one. */
final class VcfReader {
  private final Lines lines;
  private final @Nullable Region chosen;
  private final Map<String, Integer> leftOut = new TreeMap<>();
  private final Set<String> declaredContigs = new HashSet<>();
  private final Line header;
  private final List<String> samples;
  private final VcfCalls calls;
  private @Nullable Region region;
  private boolean contigSeen;

  private VcfReader(Lines lines, ReadOptions options) {
    this.lines = lines;
    this.chosen = options.region();
    this.region = chosen;
    this.header = columnHeader(lines, declaredContigs);
    this.samples = samples(lines, header);
    this.calls = new VcfCalls(samples, options);
  }

  static Matrix read(Lines lines, ReadOptions options, Consumer<String> notes) {
    return new VcfReader(lines, options).read(notes);
  }

  private Matrix read(Consumer<String> notes) {
    Location file = lines.file();
    Optional<Location> index =
        chosen == null || lines.packing() != Packing.GZIP
            ? Optional.empty()
            : file.index(".tbi", notes).or(() -> file.index(".csi", notes));
    if (chosen != null && index.isPresent()) {
      VcfIndex.Lookup lookup = VcfIndex.find(index.get(), chosen);
      contigSeen = lookup.contigKnown();
      if (lookup.start().isPresent()) {
        try (Lines stretch = new Lines(file, lookup.start().get(), notes)) {
          readRecords(stretch, true);
        }
      }
    } else {
      readRecords(lines, false);
    }
    if (chosen != null && !contigSeen && !declaredContigs.contains(chosen.contig())) {
      throw file.refusal("there is no contig " + Words.quote(chosen.contig()));
    }
    leftOut.forEach((reason, count) -> lines.note(Plural.of(count, "record") + " " + reason));
    return calls.toMatrix(lines, region == null ? "" : region.contig(), header.number());
  }

  private static Line columnHeader(Lines lines, Set<String> declaredContigs) {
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

  private static List<String> samples(Lines lines, Line header) {
    List<String> columns = List.of(header.text().split("\t", FIXED_COLUMNS + Limits.SAMPLES + 1));
    if (columns.size() <= FIXED_COLUMNS) {
      throw lines.refusal(header, "the #CHROM line names no samples, or is not tab-separated");
    }
    if (!header.text().startsWith("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\t")) {
      throw lines.refusal(header, "not valid VCF: the columns from #CHROM to FORMAT are fixed");
    }
    List<String> samples = columns.subList(FIXED_COLUMNS, columns.size());
    MatrixBuilder names = new MatrixBuilder(lines.file());
    samples.forEach(sample -> names.add(sample, header.number()));
    names.requireDistinctNames();
    return samples;
  }

  /** A file with an index is sorted, so reading can stop at the end of the region. */
  private void readRecords(Lines records, boolean indexed) {
    boolean first = true;
    for (Line line = records.next(); line != null; line = records.next()) {
      records.markData();
      try {
        requireAllColumns(line.text());
        boolean onContig = onContig(line.text());
        if (indexed && first && !onContig) {
          throw new BadInputException("the index is not this file's; make it again, or delete it");
        }
        first = false;
        if (!(onContig && readRecord(new VcfRecord(line.text()))) && indexed) {
          return;
        }
      } catch (BadInputException e) {
        throw records.refusal(line, String.valueOf(e.getMessage()));
      }
    }
  }

  private void requireAllColumns(String text) {
    int columns = 1;
    for (int at = 0; at < text.length(); at++) {
      columns += text.charAt(at) == '\t' ? 1 : 0;
    }
    if (columns != FIXED_COLUMNS + samples.size()) {
      throw new BadInputException(
          "found %s, but the #CHROM line has %s"
              .formatted(
                  Plural.of(columns, "tab-separated column"), FIXED_COLUMNS + samples.size()));
    }
  }

  private boolean onContig(String text) {
    String contig = text.substring(0, text.indexOf('\t'));
    if (region == null) {
      region = Region.whole(contig);
    }
    boolean on = contig.equals(region.contig());
    if (!on && chosen == null) {
      throw new BadInputException(
          "several contigs (%s and %s) cannot share one tree; choose one with the region option"
              .formatted(Words.quote(region.contig()), Words.quote(contig)));
    }
    contigSeen |= on;
    return on;
  }

  /** Says whether the region may go on after this record. */
  private boolean readRecord(VcfRecord record) {
    if (region == null || !record.overlaps(region)) {
      return region != null && record.position() <= region.end();
    }
    if (record.isFiltered()) {
      leftOut.merge("left out for failing a FILTER", 1, Integer::sum);
      return true;
    }
    List<String> alleles = record.alleles();
    if (alleles.size() > 1 && alleles.stream().skip(1).allMatch(String::isEmpty)) {
      leftOut.merge("left out for holding only indels or symbolic alleles", 1, Integer::sum);
    } else {
      calls.add(record, alleles, region);
    }
    return true;
  }
}
