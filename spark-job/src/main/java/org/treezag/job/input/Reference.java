package org.treezag.job.input;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.job.input.Lines.Line;

/** The stretch of a reference FASTA that a locus covers. The rest is never held. */
final class Reference {
  private final Region region;
  private final StringBuilder bases = new StringBuilder();
  private long position;

  /** Held back, since a first sequence counts only if it proves to be the only one. */
  private @Nullable BadInputException fault;

  private Reference(Region region, long position) {
    this.region = region;
    this.position = position;
  }

  /** The reference's bases at the positions of the region that the VCF does not list. */
  static String unlistedBases(
      Location file, Region region, Matrix.Variants variants, Consumer<String> notes) {
    String bases = read(file, region, notes);
    StringBuilder unlisted = new StringBuilder();
    int from = 0;
    for (int column = 0; column < variants.positions().size(); column++) {
      int position = variants.positions().get(column);
      int index = position - region.start();
      char ref = variants.reference().charAt(column);
      if (index >= bases.length()) {
        throw file.refusal("the sequence ends before position " + position + " of the VCF");
      }
      if ((Alphabet.DNA.stateSet(bases.charAt(index)) & Alphabet.DNA.stateSet(ref)) == 0) {
        throw file.refusal(
            "position %s is %s, but the VCF's REF is %s; this is not the VCF's reference"
                .formatted(position, bases.charAt(index), ref));
      }
      unlisted.append(bases, from, index);
      from = index + 1;
    }
    return unlisted.append(bases, from, bases.length()).toString();
  }

  /** The region of the sequence named as the contig is, or else of the only one. */
  static String read(Location file, Region region, Consumer<String> notes) {
    Reference found;
    try (Lines lines = new Lines(file, notes)) {
      Optional<Offset> start = FastaIndex.find(file, lines.packing(), region, notes);
      found = start.map(at -> jump(file, at, region, notes)).orElseGet(() -> search(lines, region));
    }
    if (found.fault != null) {
      throw found.fault;
    }
    if (region.isBounded() && found.bases.length() < region.length()) {
      throw file.refusal("the sequence ends before the region does, at " + region.end());
    }
    return SymbolCensus.standardise(found.bases, Alphabet.DNA);
  }

  private static Reference jump(
      Location file, Offset start, Region region, Consumer<String> notes) {
    Reference sequence = new Reference(region, region.start() - 1L);
    try (Lines lines = new Lines(file, start, notes)) {
      lines.breakLongLines();
      for (Line line = lines.next(); line != null && !sequence.isDone(); line = lines.next()) {
        if (line.text().startsWith(">")) {
          break;
        }
        sequence.append(lines, line);
      }
    }
    return sequence;
  }

  private static Reference search(Lines lines, Region region) {
    lines.breakLongLines();
    Reference sequence = new Reference(region, 0);
    int records = 0;
    boolean named = false;
    for (Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text().stripLeading();
      lines.markData();
      if (text.startsWith(">")) {
        if (named) {
          break;
        }
        records++;
        named = text.substring(1).strip().split("\\s", 2)[0].equals(region.contig());
        sequence = new Reference(region, 0);
      } else if ((named || records == 1) && !FastaReader.isComment(text)) {
        sequence.append(lines, line);
      }
      if (named && sequence.isDone()) {
        break;
      }
    }
    if (!named && records != 1) {
      throw lines.file().refusal("found no FASTA sequence named " + Words.quote(region.contig()));
    }
    return sequence;
  }

  private boolean isDone() {
    return fault != null || position >= region.end();
  }

  private void append(Lines lines, Line line) {
    String text = line.text();
    for (int i = 0; i < text.length() && !isDone(); i++) {
      char symbol = text.charAt(i);
      if ((symbol >= 'A' || !Character.isWhitespace(symbol)) && region.contains(++position)) {
        char base = Character.toUpperCase(symbol);
        if (symbol >= SymbolCensus.ASCII || (Alphabet.DNA.stateSet(base) == 0 && base != 'U')) {
          fault = lines.refusal(line, "stray character " + Words.character(base));
        } else if (bases.append(base).length() > Limits.SITES) {
          fault = lines.refusal(line, Limits.exceeded(Limits.SITES, "sites; choose a region"));
        }
      }
    }
  }
}
