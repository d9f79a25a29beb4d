package org.treezag.job.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final @Nullable String outgroupRow;

  /** The reference's bases at the sites that a VCF leaves out. */
  private final @Nullable String unlistedBases;

  private final @Nullable Integer givenLength;
  private final @Nullable SamplingTimes times;

  Locus(String source, Matrix read, ReadOptions options, Consumer<String> notes) {
    this.source = source;
    this.options = options;
    this.notes = note -> notes.accept(source + ": " + note);
    List<String> names = new ArrayList<>(read.names());
    List<String> samples = new ArrayList<>(read.samples());
    List<String> rows = new ArrayList<>(read.rows());
    String outgroup = options.text("outgroup");
    if (outgroup == null) {
      outgroupRow = null;
    } else {
      List<Integer> copies = named(() -> Outgroup.find(outgroup, names));
      outgroupRow = Outgroup.consensus(copies.stream().map(rows::get).toList(), read.alphabet());
      for (int i = copies.size() - 1; i >= 0; i--) {
        names.remove((int) copies.get(i));
        samples.remove((int) copies.get(i));
        rows.remove((int) copies.get(i));
      }
      this.notes.accept("the outgroup " + Words.quote(outgroup) + " is not part of the sample");
    }
    Matrix.Variants variants = read.variants();
    matrix =
        new Matrix(read.format(), read.alphabet(), names, samples, rows, read.onlyVariableSites(), variants);
    times = options.hasTimes() ? SampleTimes.read(source, samples, options, notes) : null;
    Region chosen = options.region();
    Region region = chosen != null ? chosen : Region.whole(variants == null ? "" : variants.contig());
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
    return timed(named(
        () ->
            new InfiniteSitesConversion(matrix, options, notes).run(outgroupRow, unlistedSites())));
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
    Limits.requireSize(matrix.names().size(), (long) matrix.columns() + ambiguous.length());
    Map<String, String> extended = new HashMap<>();
    List<String> rows =
        matrix.rows().stream()
            .map(row -> extended.computeIfAbsent(row, listed -> listed + ambiguous))
            .toList();
    return Alignment.of(Alphabet.DNA, matrix.names(), rows).withUnlistedSites(counts);
  }

  private <T> T named(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw new BadInputException(source + ": " + e.getMessage(), e);
    }
  }
}
