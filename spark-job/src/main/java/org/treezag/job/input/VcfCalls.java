package org.treezag.job.input;

import static org.treezag.job.input.VcfRecord.NO_CALL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;

/**
 * Turns the genotypes of VCF records into one sequence for each chromosome copy. It refuses with
 * the cause alone.
 */
final class VcfCalls {
  private static final char UNKNOWN = 'N';
  private static final int FEWEST_SAMPLES_TO_JUDGE = 3;

  private final List<Sample> samples = new ArrayList<>();
  private final VcfColumns columns = new VcfColumns();
  private final int givenPloidy;
  private final boolean missingIsReference;
  private final TreeSet<Integer> withoutReferenceCalls = new TreeSet<>();
  private int records;
  private int sequences;
  private boolean phaseSeen;
  private boolean heterozygoteSeen;

  /** The bases of the current record's sites, by sequence. */
  private byte[][] open = {};

  private static final class Sample {
    final String name;
    int firstSequence;
    int copies;
    @Nullable String phaseSet;

    Sample(String name) {
      this.name = name;
    }
  }

  VcfCalls(List<String> names, ReadOptions options) {
    names.forEach(name -> samples.add(new Sample(name)));
    String ploidy = options.text("ploidy");
    givenPloidy = ploidy == null ? 0 : Integer.parseInt(ploidy);
    missingIsReference = "reference".equals(options.text("missing-calls"));
    if (givenPloidy > 0) {
      samples.forEach(sample -> settlePloidy(sample, givenPloidy));
    }
  }

  /** Adds a record, given its {@link VcfRecord#alleles}. */
  void add(VcfRecord record, List<String> alleles, Region region) {
    if (!record.hasGenotypes()) {
      throw refusal(samples.get(0), "has no GT field");
    }
    String ref = alleles.get(0);
    int from = Math.max(0, region.start() - record.position());
    int to = (int) Math.min(ref.length(), region.end() + 1L - record.position());
    Limits.requireReadable(Math.max(sequences, samples.size()), to - from);
    open = new byte[to - from][];
    Arrays.setAll(
        open, i -> columns.open(record.position() + from + i, ref.charAt(from + i), sequences));
    String[] inRegion =
        alleles.stream()
            .map(bases -> bases.isEmpty() ? bases : bases.substring(from, to))
            .toArray(String[]::new);
    int missing = 0;
    int references = 0;
    for (Sample sample : samples) {
      if (!record.nextCall(inRegion.length)) {
        throw VcfRecord.invalid(
            "sample %s has the genotype %s"
                .formatted(Words.quote(sample.name), Words.quote(record.genotype())));
      }
      missing += record.count(NO_CALL);
      references += record.count(0);
      addCall(sample, record, inRegion);
    }
    records++;
    if (missing > 0 && references == 0) {
      withoutReferenceCalls.add(record.position());
    }
    String given = record.ancestral();
    for (int offset = from; offset < to; offset++) {
      boolean known = given.length() == ref.length() && "ACGT".indexOf(given.charAt(offset)) >= 0;
      columns.store(
          record.position() + offset,
          ref.charAt(offset),
          known ? given.charAt(offset) : UNKNOWN,
          Arrays.copyOf(open[offset - from], sequences));
    }
  }

  private void addCall(Sample sample, VcfRecord call, String[] alleles) {
    boolean uncalled = call.count(NO_CALL) == call.ploidy();
    if (sample.copies == 0 && !(uncalled && call.ploidy() == 1)) {
      settlePloidy(sample, call.ploidy());
      widen(alleles[0]);
    }
    if (missingIsReference) {
      call.fillWithReference();
    }
    if (uncalled) {
      for (int copy = 0; copy < sample.copies; copy++) {
        set(sample, copy, missingIsReference ? alleles[0] : "", alleles[0]);
      }
    } else if (givenPloidy == 1) {
      set(sample, 0, either(call, alleles), alleles[0]);
    } else {
      boolean placed = isPlaced(sample, call);
      for (int copy = 0; copy < sample.copies; copy++) {
        int allele = placed ? call.allele(copy) : NO_CALL;
        set(sample, copy, allele == NO_CALL ? "" : alleles[allele], alleles[0]);
      }
    }
  }

  private void settlePloidy(Sample sample, int ploidy) {
    Limits.requireReadable((long) sequences + ploidy, 0);
    sample.firstSequence = sequences;
    sample.copies = ploidy;
    sequences += ploidy;
  }

  private void widen(String ref) {
    for (int site = 0; site < open.length; site++) {
      int width = open[site].length;
      if (width < sequences) {
        open[site] = Arrays.copyOf(open[site], 2 * sequences);
        Arrays.fill(open[site], width, 2 * sequences, (byte) ref.charAt(site));
      }
    }
  }

  /** The IUPAC codes that allow each allele of a call, or "" if one is not known. */
  private static String either(VcfRecord call, String[] alleles) {
    if (call.count(NO_CALL) > 0) {
      return "";
    }
    String bases = alleles[call.allele(0)];
    for (int copy = 1; copy < call.ploidy() && !bases.isEmpty(); copy++) {
      String other = alleles[call.allele(copy)];
      if (!other.equals(bases)) {
        char[] codes = other.toCharArray();
        for (int site = 0; site < codes.length; site++) {
          codes[site] = SymbolCensus.code(states(codes[site]) | states(bases.charAt(site)));
        }
        bases = new String(codes);
      }
    }
    return bases;
  }

  /** Checks a call's ploidy and phase, and says whether its alleles belong to known copies. */
  private boolean isPlaced(Sample sample, VcfRecord call) {
    if (sample.copies != call.ploidy()) {
      throw refusal(
          sample,
          "has ploidy %s here, %s %s%s"
              .formatted(
                  call.ploidy(),
                  givenPloidy > 0 ? "but the ploidy option is" : "and",
                  sample.copies,
                  givenPloidy > 0 ? "" : " above; if the locus is haploid, set ploidy to 1"));
    }
    boolean partial = call.count(NO_CALL) > 0;
    phaseSeen |= call.ploidy() > 1 && call.isPhased();
    if (!partial && call.count(call.allele(0)) < call.ploidy()) {
      heterozygoteSeen = true;
      if (!call.isPhased()) {
        throw refusal(
            sample,
            "is an unphased heterozygote (%s), so its sequences are unknown; phase the data first,"
                    .formatted(call.genotype())
                + " or if the locus is haploid, as mitochondria are, set ploidy to 1");
      }
      String phaseSet = call.phaseSet();
      if (phaseSet != null && sample.phaseSet != null && !phaseSet.equals(sample.phaseSet)) {
        throw refusal(sample, "starts a second phase set (PS), unphased against the first");
      }
      sample.phaseSet = phaseSet == null ? sample.phaseSet : phaseSet;
    }
    return call.isPhased() || !partial;
  }

  /** A site split over several records reads REF in all but the one that has the copy's allele. */
  private void set(Sample sample, int copy, String bases, String reference) {
    int sequence = sample.firstSequence + copy;
    for (int site = 0; site < open.length; site++) {
      char base = bases.isEmpty() ? UNKNOWN : bases.charAt(site);
      char old = (char) open[site][sequence];
      char ref = reference.charAt(site);
      if (old == ref || (old == UNKNOWN && base != ref)) {
        open[site][sequence] = (byte) base;
      } else if (base != old && base != ref && base != UNKNOWN) {
        if (givenPloidy != 1 || (states(old) & states(base) & states(ref)) == 0) {
          throw refusal(sample, "has " + base + " here, but " + old + " in an earlier record");
        }
        // Splitting turns 1/2 into two heterozygotes with REF.
        open[site][sequence] =
            (byte) SymbolCensus.code((states(old) | states(base)) & ~states(ref));
      }
    }
  }

  private static int states(char code) {
    return Alphabet.DNA.stateSet(code);
  }

  Matrix toMatrix(Lines lines, String contig, int headerLine) {
    boolean doubled =
        givenPloidy == 0 && !heterozygoteSeen && samples.stream().anyMatch(one -> one.copies > 1);
    boolean halved = doubled && !phaseSeen;
    if (halved) {
      lines.note(
          "no call is phased or heterozygous, so each sample was read as one sequence; if the"
              + " locus is diploid, set ploidy to 2");
    }
    MatrixBuilder matrix = new MatrixBuilder(lines.file());
    List<String> written = new ArrayList<>();
    List<Integer> sequenceOfRow = new ArrayList<>();
    for (Sample sample : samples) {
      if (sample.copies == 0) {
        settlePloidy(sample, 1);
      }
      int copies = halved ? 1 : sample.copies;
      for (int copy = 0; copy < copies; copy++) {
        matrix.add(copies == 1 ? sample.name : sample.name + "_" + (copy + 1), headerLine);
        written.add(sample.name);
        sequenceOfRow.add(sample.firstSequence + copy);
      }
    }
    columns.copyTo(matrix.rows(), sequenceOfRow, sequences, missingIsReference);
    Matrix rows = matrix.build("VCF", Alphabet.DNA, true);
    Matrix.Variants variants = columns.variants(contig, warnings(doubled && phaseSeen));
    return new Matrix("VCF", Alphabet.DNA, rows.names(), written, rows.rows(), true, variants);
  }

  private List<DataWarning> warnings(boolean identicalCopies) {
    List<DataWarning> warnings = new ArrayList<>();
    if (!missingIsReference && 2 * withoutReferenceCalls.size() > records) {
      warnings.add(
          new DataWarning(
              "missing-calls",
              "%s of %s (at %s) have missing calls and no call of REF, as when single samples' files"
                      .formatted(
                          withoutReferenceCalls.size(),
                          Plural.of(records, "record"),
                          Words.list(List.copyOf(withoutReferenceCalls)))
                  + " are merged. Read as unknown, they hide the variation. If a missing call"
                  + " means REF, set missing-calls to reference"));
    }
    if (identicalCopies && samples.size() >= FEWEST_SAMPLES_TO_JUDGE) {
      warnings.add(
          new DataWarning(
              "identical-copies",
              "none of the %s is heterozygous anywhere, so each sequence is counted twice. If the"
                      .formatted(Plural.of(samples.size(), "sample"))
                  + " locus is haploid, or the samples inbred, set ploidy to 1"));
    }
    return warnings;
  }

  private static BadInputException refusal(Sample sample, String cause) {
    return new BadInputException("sample " + Words.quote(sample.name) + " " + cause);
  }
}
