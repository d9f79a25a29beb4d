package org.treezag.job.input;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.alignment.Diversity;
import org.treezag.internal.text.Plural;

/** One data set from a file, and the alignment that each kind of model makes of it. */
public final class Locus {
  private final String source;
  private final Matrix matrix;
  private final HaplotypeCounts counts;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final @Nullable String outgroupRow;

  /** The reference's bases at the sites that a VCF leaves out. */
  private final @Nullable String unlistedBases;

  private final @Nullable Integer givenLength;
  private final @Nullable SamplingTimes times;

  Locus(
      String source,
      Matrix read,
      HaplotypeCounts inFile,
      ReadOptions options,
      Consumer<String> notes) {
    this.source = source;
    this.options = options;
    this.notes = note -> notes.accept(source + ": " + note);
    Matrix kept = named(() -> withoutExcluded(read));
    String outgroup = options.text("outgroup");
    if (outgroup == null) {
      outgroupRow = null;
    } else {
      Matrix all = kept;
      List<Integer> copies = named(() -> NamedSamples.find("the outgroup ", outgroup, all.names()));
      outgroupRow =
          NamedSamples.consensus(copies.stream().map(all.rows()::get).toList(), read.alphabet());
      kept = named(() -> without(all, copies, "the outgroup"));
      this.notes.accept("the outgroup " + Words.quote(outgroup) + " is not part of the sample");
    }
    counts = inFile.orInNames(kept.names());
    matrix = counted(kept);
    Matrix.Variants variants = read.variants();
    times = options.hasTimes() ? SampleTimes.read(source, matrix.samples(), options, notes) : null;
    Region chosen = options.region();
    Region region =
        chosen != null ? chosen : Region.whole(variants == null ? "" : variants.contig());
    Location reference = options.reference();
    if (reference != null && variants != null) {
      unlistedBases = Reference.unlistedBases(reference, region, variants, notes);
      givenLength = matrix.columns() + unlistedBases.length();
    } else {
      unlistedBases = null;
      givenLength =
          options.sites() == null && region.isBounded()
              ? Integer.valueOf(region.length())
              : options.sites();
    }
    if (givenLength != null && givenLength < matrix.columns()) {
      throw new BadInputException(
          source + ": the file lists " + matrix.columns() + " sites, but sites is " + givenLength);
    }
  }

  private Matrix withoutExcluded(Matrix read) {
    String excluded = options.text("exclude");
    if (excluded == null) {
      return read;
    }
    List<Integer> rows = NamedSamples.findAll(excluded, read.names());
    notes.accept("left out " + Words.names(rows.stream().map(read.names()::get).toList()));
    return without(read, rows, "those that exclude names");
  }

  private static Matrix without(Matrix matrix, List<Integer> rows, String which) {
    if (matrix.names().size() - rows.size() < 2) {
      throw new BadInputException("fewer than 2 samples are left without " + which);
    }
    return matrix.without(rows);
  }

  private Matrix counted(Matrix once) {
    if (!options.takesCounts() || once.format().equals(TableReader.FORMAT)) {
      return once;
    }
    if (counts.byName().isEmpty()) {
      notes.accept("the file gives no counts, so each sequence is one sample");
      return once;
    }
    Matrix all = named(() -> counts.expand(once));
    notes.accept(
        "the counts in " + counts.notation() + " make " + Plural.of(all.names().size(), "sample"));
    return all;
  }

  /**
   * The signs that this data would give a wrong answer.
   *
   * @param finiteSites whether the model needs the sites that do not vary
   */
  public List<DataWarning> warnings(boolean finiteSites) {
    List<DataWarning> warnings = new ArrayList<>();
    if (format().equals(MsReader.FORMAT)) {
      return warnings;
    }
    Matrix.Variants variants = matrix.variants();
    if (variants != null) {
      warnings.addAll(variants.warnings());
    } else if (givenLength == null && (finiteSites || hasKnownLength())) {
      DataChecks.onlyVariableSites(matrix).ifPresent(warnings::add);
    }
    if (!options.has("counts") && !format().equals(TableReader.FORMAT)) {
      counts.warning(matrix).ifPresent(warnings::add);
    }
    // Missing calls of REF make samples look empty, or far from each other.
    if (warnings.stream().noneMatch(warning -> warning.kind().equals("missing-calls"))) {
      Distances distances = new Distances(matrix);
      DataChecks.emptySamples(matrix, distances).ifPresent(warnings::add);
      warnings.addAll(Outliers.in(matrix, distances));
    }
    if (times == null) {
      DataChecks.datedNames(matrix).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** The file, and the replicate if it has several. */
  public String source() {
    return source;
  }

  /** The format's usual name, such as FASTA. */
  public String format() {
    return matrix.format();
  }

  /** The alphabet of the states in the file. */
  public Alphabet alphabet() {
    return matrix.alphabet();
  }

  /** Whether the format lists only the sites that vary, and nothing has given the rest. */
  public boolean lacksInvariantSites() {
    return matrix.onlyVariableSites() && givenLength == null;
  }

  /** Whether the locus length was given, or is that of a DNA alignment. */
  public boolean hasKnownLength() {
    return givenLength != null || (!matrix.onlyVariableSites() && alphabet().equals(Alphabet.DNA));
  }

  /** The states as they stand in the file, with any unlisted sites that are known of. */
  public Alignment asRead() {
    return timed(named(() -> unlistedBases == null ? padded() : withReference(unlistedBases)));
  }

  /** The alignment for a finite sites model, which must see the sites that do not vary too. */
  public Alignment forFiniteSites() {
    if (lacksInvariantSites()) {
      String remedy = matrix.variants() == null ? "" : ", a region with both ends, or a reference";
      throw new BadInputException(
          "%s: %s lists only the variable sites, and a finite sites model needs the others too;"
                  .formatted(source, format())
              + " give the locus length as sites"
              + remedy);
    }
    if (unlistedBases == null && unlistedSites() > 0 && alphabet().size() > 2) {
      notes.accept(
          Plural.of(unlistedSites(), "unlisted site")
              + " taken as invariant, with states in the proportions of the listed ones");
    }
    return asRead();
  }

  /** The 0/1 alignment, with 0 ancestral, for infinite sites. */
  public Alignment forInfiniteSites() {
    return timed(
        named(
            () ->
                new InfiniteSitesConversion(matrix, options, notes)
                    .run(outgroupRow, unlistedSites())));
  }

  private Alignment timed(Alignment data) {
    return times == null ? data : data.withTimes(times);
  }

  private int unlistedSites() {
    return givenLength == null ? 0 : givenLength - matrix.columns();
  }

  private Alignment padded() {
    Alignment listed = Alignment.of(alphabet(), matrix.names(), matrix.rows());
    int unlisted = unlistedSites();
    if (unlisted == 0) {
      return listed;
    }
    int[] counts = new int[alphabet().size()];
    if (!alphabet().equals(Alphabet.BINARY)) {
      // Half a site of each state keeps a few variable sites from ruling any state out.
      double[] seen = Diversity.stateFrequencies(listed);
      double total = matrix.columns() + 0.5 * counts.length;
      for (int state = 1; state < counts.length; state++) {
        double sites = matrix.columns() == 0 ? 0 : seen[state] * matrix.columns();
        counts[state] = (int) (unlisted * (sites + 0.5) / total);
      }
    }
    counts[0] = unlisted - IntStream.of(counts).sum();
    return listed.withUnlistedSites(counts);
  }

  /** Where the reference itself is ambiguous, every sample is listed as that ambiguous. */
  private Alignment withReference(String bases) {
    int[] counts = new int[Alphabet.DNA.size()];
    StringBuilder ambiguous = new StringBuilder();
    for (int site = 0; site < bases.length(); site++) {
      int state = Alphabet.DNA.symbols().indexOf(bases.charAt(site));
      if (state >= 0) {
        counts[state]++;
      } else {
        ambiguous.append(bases.charAt(site));
      }
    }
    Limits.requireReadable(matrix.names().size(), (long) matrix.columns() + ambiguous.length());
    List<String> rows = ambiguous.isEmpty() ? matrix.rows() : extended(ambiguous.toString());
    return Alignment.of(Alphabet.DNA, matrix.names(), rows).withUnlistedSites(counts);
  }

  /** The rows with these sites added, each made when it is asked for. */
  private List<String> extended(String sites) {
    return new AbstractList<>() {
      @Override
      public String get(int row) {
        return matrix.rows().get(row) + sites;
      }

      @Override
      public int size() {
        return matrix.rows().size();
      }
    };
  }

  private <T> T named(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw new BadInputException(source + ": " + e.getMessage(), e);
    }
  }
}
