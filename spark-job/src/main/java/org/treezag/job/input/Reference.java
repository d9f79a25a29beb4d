package org.treezag.job.input;

import java.util.function.Consumer;
import org.treezag.data.Alphabet;
import org.treezag.job.input.Lines.Line;

/** The stretch of a reference FASTA that a VCF's locus covers. */
final class Reference {
  private Reference() {}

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

  /** The sequence named as the contig is, or else the only one. */
  private static String read(Location file, Region region, Consumer<String> notes) {
    StringBuilder bases = new StringBuilder();
    int records = 0;
    boolean named = false;
    long position = 0;
    try (Lines lines = new Lines(file, notes)) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        String text = line.text().strip();
        if (text.startsWith(">")) {
          if (named) {
            break;
          }
          records++;
          named = text.substring(1).strip().split("\\s", 2)[0].equals(region.contig());
          bases.setLength(0);
          position = 0;
        } else if ((named || records == 1) && !FastaReader.isComment(text)) {
          position = append(lines, line, region, position, bases);
        }
        if (named && position >= region.end()) {
          break;
        }
      }
    }
    if (!named && records != 1) {
      throw file.refusal("found no FASTA sequence named " + Words.quote(region.contig()));
    }
    if (region.isBounded() && bases.length() < region.length()) {
      throw file.refusal("the sequence ends before the region does, at " + region.end());
    }
    return SymbolCensus.standardise(bases, Alphabet.DNA);
  }

  private static long append(
      Lines lines, Line line, Region region, long before, StringBuilder bases) {
    long position = before;
    for (int i = 0; i < line.text().length(); i++) {
      char base = Character.toUpperCase(line.text().charAt(i));
      if (!Character.isWhitespace(base) && region.contains(++position)) {
        if (base >= SymbolCensus.ASCII || (Alphabet.DNA.stateSet(base) == 0 && base != 'U')) {
          throw lines.refusal(line, "stray character " + Words.character(base));
        }
        if (bases.append(base).length() > Limits.SITES) {
          throw lines.refusal(line, Limits.exceeded(Limits.SITES, "sites; choose a region"));
        }
      }
    }
    return position;
  }
}
