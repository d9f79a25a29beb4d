package org.treezag.job.input;

import htsjdk.variant.variantcontext.Allele;
import htsjdk.variant.variantcontext.Genotype;
import htsjdk.variant.variantcontext.VariantContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;

/** Turns the genotypes of VCF records into one sequence for each chromosome copy. */
final class VcfCalls {
  private static final char UNKNOWN = 'N';
  private static final char UNSET = ' ';

  private final Location file;
  private final List<Sample> samples = new ArrayList<>();
  private final Map<Integer, Integer> columnAt = new TreeMap<>();
  private final StringBuilder reference = new StringBuilder();
  private final StringBuilder ancestral = new StringBuilder();
  private long sequences;
  private int line;

  private static final class Sample {
    final String name;
    final List<StringBuilder> copies = new ArrayList<>();
    @Nullable Object phaseSet;

    Sample(String name) {
      this.name = name;
    }
  }

  VcfCalls(Location file, List<String> names) {
    this.file = file;
    names.forEach(name -> samples.add(new Sample(name)));
  }

  /** Whether an allele replaces the reference base for base. */
  static boolean isSubstitution(Allele allele, VariantContext record) {
    return allele.isCalled()
        && !allele.isSymbolic()
        && !allele.equals(Allele.SPAN_DEL)
        && allele.length() == record.getReference().length();
  }

  void add(VariantContext record, Region region, int atLine) {
    line = atLine;
    int[] columns = columns(record, region);
    for (Sample sample : samples) {
      Genotype call = record.getGenotype(sample.name);
      if (call == null || !call.isAvailable()) {
        throw refusal(sample, "has no GT field");
      }
      boolean placed = isPlaced(sample, call);
      requireSize();
      for (int copy = 0; copy < sample.copies.size(); copy++) {
        Allele allele = placed ? call.getAllele(copy) : Allele.NO_CALL;
        boolean known = isSubstitution(allele, record);
        for (int offset = 0; offset < columns.length; offset++) {
          if (columns[offset] >= 0) {
            set(sample, copy, columns[offset], known ? (char) allele.getBases()[offset] : UNKNOWN);
          }
        }
      }
    }
  }

  /** The column of each base of the record's REF, or -1 outside the region. */
  private int[] columns(VariantContext record, Region region) {
    String bases = record.getReference().getBaseString();
    // The 1000 Genomes files write AA=g|||, with lower case for a less certain call.
    String given =
        record.getAttributeAsString("AA", "").split("\\|", 2)[0].toUpperCase(Locale.ROOT);
    int[] columns = new int[bases.length()];
    for (int offset = 0; offset < columns.length; offset++) {
      long position = (long) record.getStart() + offset;
      if (!region.contains(position)) {
        columns[offset] = -1;
        continue;
      }
      int column = columnAt.computeIfAbsent((int) position, unused -> reference.length());
      if (column == reference.length()) {
        reference.append(bases.charAt(offset));
        ancestral.append(UNKNOWN);
        requireSize();
      } else if (reference.charAt(column) != bases.charAt(offset)) {
        throw file.refusal(line, "an earlier record has another REF at position " + position);
      }
      if (given.length() == bases.length() && "ACGT".indexOf(given.charAt(offset)) >= 0) {
        ancestral.setCharAt(column, given.charAt(offset));
      }
      columns[offset] = column;
    }
    return columns;
  }

  /** Checks a call's ploidy and phase, and says whether its alleles belong to known copies. */
  private boolean isPlaced(Sample sample, Genotype call) {
    if (call.isNoCall() && (call.getPloidy() == 1 || !sample.copies.isEmpty())) {
      return false;
    }
    if (sample.copies.isEmpty()) {
      sequences += call.getPloidy();
      requireSize();
      for (int copy = 0; copy < call.getPloidy(); copy++) {
        sample.copies.add(new StringBuilder());
      }
    } else if (sample.copies.size() != call.getPloidy()) {
      throw refusal(
          sample,
          "has ploidy " + call.getPloidy() + " here, and " + sample.copies.size() + " above");
    }
    if (call.isHet()) {
      if (!call.isPhased()) {
        throw refusal(
            sample,
            "is an unphased heterozygote (%s), so its sequences are unknown; phase the data first"
                .formatted(call.getGenotypeString()));
      }
      Object phaseSet = call.getExtendedAttribute("PS");
      if (phaseSet != null && sample.phaseSet != null && !phaseSet.equals(sample.phaseSet)) {
        throw refusal(sample, "starts a second phase set (PS), unphased against the first");
      }
      sample.phaseSet = phaseSet == null ? sample.phaseSet : phaseSet;
    }
    return call.isPhased() || !call.isMixed();
  }

  /** A site split over several records reads REF in all but the one that has the copy's allele. */
  private void set(Sample sample, int copy, int column, char base) {
    StringBuilder row = sample.copies.get(copy);
    while (row.length() <= column) {
      row.append(UNSET);
    }
    char old = row.charAt(column);
    char ref = reference.charAt(column);
    if (old == UNSET || old == ref || (old == UNKNOWN && base != ref)) {
      row.setCharAt(column, base);
    } else if (base != old && base != ref && base != UNKNOWN) {
      throw refusal(sample, "has " + base + " here, but " + old + " in an earlier record");
    }
  }

  Matrix toMatrix(String contig, int headerLine) {
    int[] order = columnAt.values().stream().mapToInt(Integer::intValue).toArray();
    MatrixBuilder matrix = new MatrixBuilder(file);
    List<String> written = new ArrayList<>();
    for (Sample sample : samples) {
      if (sample.copies.isEmpty()) {
        sample.copies.add(new StringBuilder());
      }
      for (int copy = 0; copy < sample.copies.size(); copy++) {
        String name = sample.copies.size() == 1 ? sample.name : sample.name + "_" + (copy + 1);
        written.add(sample.name);
        matrix.add(name, headerLine).append(sorted(sample.copies.get(copy), order), headerLine);
      }
      sample.copies.clear();
    }
    Matrix rows = matrix.build("VCF", Alphabet.DNA, true);
    Matrix.Variants variants =
        new Matrix.Variants(
            contig,
            List.copyOf(columnAt.keySet()),
            sorted(reference, order),
            sorted(ancestral, order));
    return new Matrix(
        rows.format(), rows.alphabet(), rows.names(), written, rows.rows(), true, variants);
  }

  private static String sorted(StringBuilder row, int[] order) {
    char[] bases = new char[order.length];
    for (int site = 0; site < order.length; site++) {
      boolean called = order[site] < row.length() && row.charAt(order[site]) != UNSET;
      bases[site] = called ? row.charAt(order[site]) : UNKNOWN;
    }
    return new String(bases);
  }

  private void requireSize() {
    Limits.requireSize(file, line, Math.max(sequences, samples.size()), reference.length());
  }

  private BadInputException refusal(Sample sample, String cause) {
    return file.refusal(line, "sample " + Words.quote(sample.name) + " " + cause);
  }
}
