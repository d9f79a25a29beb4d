package org.treezag.job.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import org.treezag.chain.Sampler;
import org.treezag.data.Alignment;
import org.treezag.internal.sampler.SparseTarget;
import org.treezag.internal.sparse.SparseSequences;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SequenceSpec;
import org.treezag.model.Model;

/**
 * The heap that one chain of a cell takes, in bytes. Under finite sites that is mostly arrays of
 * samples x states x site patterns doubles: one for the tips, and some for each rate category.
 *
 * @param least with one for each category, without which no chain can start
 * @param usual with three for each
 */
public record MemoryNeed(long least, long usual) {
  private static final int ARRAYS = 3;
  private static final int DEFAULT_CATEGORIES = 4;
  private static final int MOST_WARNINGS = 5;

  /** Below this it is not worth a pass over the data to count its patterns. */
  private static final long NEGLIGIBLE = 8 << 20;

  private static final String CURE =
      "as with TREEZAG_JAVA_OPTS=-Xmx16g or, on a cluster, --executor-memory";

  /** From the sweep alone, as if every site had a pattern of its own. */
  static MemoryNeed atMost(Cell cell) {
    return new MemoryNeed(
        0, bytesPerPattern(cell, cell.dataset().n(), ARRAYS) * cell.dataset().sites());
  }

  static MemoryNeed of(Cell cell, Alignment data) {
    MemoryNeed bound = atMost(cell);
    if (bound.usual < NEGLIGIBLE) {
      return bound;
    }
    if (cell.chainSettings().sampler() == Sampler.GIBBS_ZIGZAG
        && SparseTarget.suits(data, Model.parse(cell.model()))) {
      return new MemoryNeed(0, SparseTarget.bytes(data));
    }
    // A symmetric model takes columns that differ only by relabelling for one pattern.
    long fewest = patterns(data, true);
    boolean symmetric = cell.model().startsWith("jc69") || cell.model().startsWith("two-state");
    return new MemoryNeed(
        bytesPerPattern(cell, data.haplotypes(), 1) * fewest,
        bytesPerPattern(cell, data.haplotypes(), ARRAYS)
            * (symmetric ? fewest : patterns(data, false)));
  }

  /** Names the first few cells whose chains should not fit in a heap. */
  public static List<String> warnings(Plan plan, long heap) {
    List<String> warnings = new ArrayList<>();
    for (Cell cell : plan.cells()) {
      // One replicate speaks for the others, which would each have to be simulated here.
      if (warnings.size() < MOST_WARNINGS
          && cell.dataset() instanceof SequenceSpec data
          && data.replicate().orElse(1) == 1
          && atMost(cell).usual > heap) {
        MemoryNeed need = ofItsData(cell, data);
        if (need.usual > heap) {
          warnings.add(
              "a chain of cell %s (%s) needs about %s of memory, and Java has %s. Give it more, %s."
                  .formatted(cell.id(), cell.dataset().name(), size(need.usual), size(heap), CURE));
        }
      }
    }
    return warnings;
  }

  /** What the chains table says of a chain that did not fit here. */
  String failure() {
    long heap = Runtime.getRuntime().maxMemory();
    return "out of memory: the chain needs %s, and Java has %s for all that it runs."
            .formatted(
                usual < NEGLIGIBLE ? "more than was free" : "about " + size(usual), size(heap))
        + " Give it more, "
        + CURE
        + ", and repeat the command";
  }

  private static MemoryNeed ofItsData(Cell cell, SequenceSpec data) {
    try {
      return of(cell, data.load().alignment());
    } catch (OutOfMemoryError notEvenTheData) {
      return atMost(cell);
    }
  }

  private static long bytesPerPattern(Cell cell, int distinctTips, int arrays) {
    if (cell.model().isEmpty()) {
      return 0;
    }
    Model model = Model.parse(cell.model());
    if (model.mutations().isInfiniteSites()) {
      return 0;
    }
    long categories =
        model.value("gamma-shape").isEmpty()
            ? 1
            : model.value("gamma-categories").map(Integer::parseInt).orElse(DEFAULT_CATEGORIES);
    categories += model.value("invariant").isPresent() ? 1 : 0;
    return (distinctTips + arrays * categories * cell.dataset().n())
        * model.mutations().alphabet().size()
        * Double.BYTES;
  }

  /** Counts distinct columns by their hashes, which change only where a run of differences does. */
  private static int patterns(Alignment data, boolean relabelled) {
    SparseSequences rows = SparseSequences.of(data.sequences());
    SplittableRandom random = new SplittableRandom(1);
    long[] changes = new long[data.listedSites() + 1];
    for (int haplotype = 0; haplotype < data.haplotypes(); haplotype++) {
      long weight = random.nextLong();
      var runs = rows.differences(haplotype);
      for (int run = 0; run < runs.size(); run++) {
        int states = data.alphabet().stateSet(runs.symbol(run));
        long term = weight * (relabelled ? Integer.bitCount(states) : states);
        changes[runs.start(run)] += term;
        changes[runs.end(run)] -= term;
      }
    }
    Set<Long> hashes = new HashSet<>();
    long hash = 0;
    for (int site = 0; site < data.listedSites(); site++) {
      hash += changes[site];
      hashes.add(relabelled ? hash : hash + rows.consensus(site));
    }
    return hashes.size();
  }

  private static String size(long bytes) {
    return bytes < 1e9
        ? Math.round(bytes / 1e6) + " MB"
        : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
  }
}
