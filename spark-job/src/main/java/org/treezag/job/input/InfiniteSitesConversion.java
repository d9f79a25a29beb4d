package org.treezag.job.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.alignment.Diversity;
import org.treezag.internal.infinite.PerfectPhylogeny;
import org.treezag.internal.sparse.Differences;
import org.treezag.internal.sparse.SequenceCollector;
import org.treezag.internal.sparse.SparseSequences;
import org.treezag.internal.text.Plural;
import org.treezag.internal.tree.CladeHierarchy;

/** Recodes sites as ancestral (0) and derived (1), and refuses or drops those that do not fit. */
final class InfiniteSitesConversion {
  private enum Unusable {
    MISSING("with a missing or ambiguous state"),
    MANY_STATES("with more than two states"),
    NO_ANCESTOR("whose ancestral state is unknown"),
    THIRD_ANCESTOR("whose ancestral state is neither of the sample's two");

    private final String words;

    Unusable(String words) {
      this.words = words;
    }
  }

  /** A variable site, and the haplotypes that carry its derived state. */
  private record Mutation(int position, BitSet carriers) {}

  private final Matrix matrix;
  private final Alignment data;
  private final SparseSequences haplotypes;

  /** By state and column, the number of samples that are known to have it. */
  private final int[][] known;

  private final ReadOptions options;
  private final Consumer<String> notes;
  private final Map<Unusable, List<Integer>> unusable = new EnumMap<>(Unusable.class);
  private final List<Mutation> mutations = new ArrayList<>();
  private final BitSet mutated = new BitSet();
  private int invariant;

  InfiniteSitesConversion(Matrix matrix, ReadOptions options, Consumer<String> notes) {
    this.matrix = matrix;
    this.data = Alignment.of(matrix.alphabet(), matrix.names(), matrix.rows());
    this.haplotypes = SparseSequences.of(data.sequences());
    this.known = Diversity.knownStates(data);
    this.options = options;
    this.notes = notes;
  }

  Alignment run(@Nullable String outgroup, int unlistedSites) {
    String ancestor = outgroup == null ? ancestor() : outgroup;
    for (int column = 0; column < matrix.columns(); column++) {
      classify(column, ancestor.charAt(column));
    }
    if (!unusable.isEmpty()) {
      if (!options.drops("unusable")) {
        throw new BadInputException(
            "infinite sites cannot use "
                + describeUnusable()
                + ". Choose a finite sites model, or set drop-sites to unusable");
      }
      notes.accept("dropped " + describeUnusable());
    }
    findCarriers(ancestor);
    Alignment recoded = recode(options.drops("conflicting") ? compatible() : mutations);
    var conflict = PerfectPhylogeny.findConflict(recoded);
    if (conflict.isPresent()) {
      int one = mutations.get(conflict.get().first()).position();
      int other = mutations.get(conflict.get().second()).position();
      throw new BadInputException(
          "%s %s and %s conflict: no tree explains both with one mutation each, as infinite sites"
                  .formatted(
                      matrix.variants() == null ? "columns" : "positions",
                      Math.min(one, other),
                      Math.max(one, other))
              + " requires. Choose a finite sites model, or set drop-sites to conflicting");
    }
    return recoded.withUnlistedSites(new int[] {invariant + unlistedSites, 0});
  }

  private String ancestor() {
    Matrix.Variants variants = matrix.variants();
    boolean annotated = variants != null && variants.ancestral().chars().anyMatch(c -> c != 'N');
    String choice = options.text("ancestral");
    if (choice == null) {
      if (matrix.alphabet().equals(Alphabet.BINARY)) {
        return "0".repeat(matrix.columns());
      }
      choice = annotated ? "aa" : "major";
      notes.accept(
          annotated
              ? "for infinite sites, ancestral states come from the AA field"
              : "for infinite sites, assumed that the commonest state at each site is ancestral;"
                  + " the outgroup and ancestral options choose otherwise");
    }
    if (choice.equals("major")) {
      return commonestStates();
    }
    if (variants == null) {
      throw new BadInputException("ancestral = " + choice + " needs a VCF");
    }
    return choice.equals("aa") ? variants.ancestral() : variants.reference();
  }

  /** Ties all go to the first sample, which keeps them from creating a conflict. */
  private String commonestStates() {
    StringBuilder states = new StringBuilder(matrix.rows().get(0));
    for (int column = 0; column < states.length(); column++) {
      for (int state = 0; state < known.length; state++) {
        if (2 * known[state][column] > data.n()) {
          states.setCharAt(column, matrix.alphabet().symbols().charAt(state));
        }
      }
    }
    return states.toString();
  }

  private void classify(int column, char ancestralSymbol) {
    int ancestral = matrix.alphabet().stateSet(ancestralSymbol);
    int seen = 0;
    int called = 0;
    for (int state = 0; state < known.length; state++) {
      seen |= known[state][column] > 0 ? 1 << state : 0;
      called += known[state][column];
    }
    if (called < data.n()) {
      setAside(Unusable.MISSING, column);
    } else if (Integer.bitCount(seen) == 1) {
      invariant++;
    } else if (Integer.bitCount(seen) > 2) {
      setAside(Unusable.MANY_STATES, column);
    } else if (Integer.bitCount(ancestral) != 1) {
      setAside(Unusable.NO_ANCESTOR, column);
    } else if ((seen & ancestral) == 0) {
      setAside(Unusable.THIRD_ANCESTOR, column);
    } else {
      mutated.set(column);
    }
  }

  /**
   * A site has two states, so its carriers are those who differ from the consensus, or the rest.
   */
  private void findCarriers(String ancestor) {
    int[] columns = mutated.stream().toArray();
    int[] mutationAt = new int[matrix.columns()];
    for (int column : columns) {
      mutationAt[column] = mutations.size();
      mutations.add(new Mutation(matrix.position(column), new BitSet()));
    }
    for (int h = 0; h < haplotypes.size(); h++) {
      Differences runs = haplotypes.differences(h);
      for (int run = 0; run < runs.size(); run++) {
        for (int column = runs.start(run); column < runs.end(run); column++) {
          if (mutated.get(column)) {
            mutations.get(mutationAt[column]).carriers().set(h);
          }
        }
      }
    }
    for (int column : columns) {
      if (haplotypes.consensus(column) != ancestor.charAt(column)) {
        mutations.get(mutationAt[column]).carriers().flip(0, haplotypes.size());
      }
    }
  }

  private void setAside(Unusable reason, int column) {
    unusable.computeIfAbsent(reason, unused -> new ArrayList<>()).add(matrix.position(column));
  }

  private String describeUnusable() {
    return unusable.entrySet().stream()
        .map(entry -> describe(entry.getValue(), entry.getKey().words))
        .collect(Collectors.joining("; "));
  }

  private static String describe(List<Integer> positions, String reason) {
    return "%s %s (at %s)"
        .formatted(Plural.of(positions.size(), "site"), reason, Words.list(positions));
  }

  /** Takes mutations from the widest down, and keeps each that fits those already kept. */
  private List<Mutation> compatible() {
    List<Mutation> widestFirst = new ArrayList<>(mutations);
    widestFirst.sort(Comparator.comparingInt(mutation -> -mutation.carriers().cardinality()));
    CladeHierarchy clades = new CladeHierarchy(haplotypes.size());
    List<Mutation> kept = new ArrayList<>();
    List<Integer> dropped = new ArrayList<>();
    for (Mutation mutation : widestFirst) {
      if (clades.fits(mutation.carriers())) {
        clades.add(mutation.carriers());
        kept.add(mutation);
      } else {
        dropped.add(mutation.position());
      }
    }
    if (!dropped.isEmpty()) {
      dropped.sort(Comparator.naturalOrder());
      notes.accept(
          "dropped " + describe(dropped, "in conflict with others") + "; this lowers theta");
    }
    kept.sort(Comparator.comparingInt(Mutation::position));
    return kept;
  }

  private Alignment recode(List<Mutation> kept) {
    SequenceCollector recoded = new SequenceCollector();
    byte[] row = new byte[kept.size()];
    for (int h = 0; h < haplotypes.size(); h++) {
      for (int site = 0; site < row.length; site++) {
        row[site] = (byte) (kept.get(site).carriers().get(h) ? '1' : '0');
      }
      recoded.append(recoded.add(), row, row.length);
    }
    List<String> rows =
        recoded
            .finish(symbol -> symbol)
            .select(IntStream.range(0, data.n()).map(data::haplotypeOf).toArray());
    return Alignment.of(Alphabet.BINARY, matrix.names(), rows);
  }
}
