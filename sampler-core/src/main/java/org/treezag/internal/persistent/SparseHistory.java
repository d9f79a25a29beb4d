package org.treezag.internal.persistent;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.treezag.internal.numeric.Checks;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.tree.RankedTree;

/**
 * The root's sequence and each edge's jumps, which together give every node's sequence. What a
 * sample lacks is filled in too. Moves on counts keep each list with its node, and so keep it true.
 */
public final class SparseHistory {
  final RankedTree tree;
  final SparseTips tips;
  final int[][] jumps;

  /** The root's sequence, but during a {@link #walk} that of the edge's top. */
  final byte[] sequence;

  /** The number of sites, by their state at the root. */
  final int[] atRoot;

  private final int[] pending;
  private final int[] path;
  private final int[] jumpsAt;

  public SparseHistory(RankedTree tree, SparseTips tips) {
    this.tree = tree;
    this.tips = tips;
    jumps = new int[tree.nodes()][];
    sequence = new byte[tips.sites()];
    atRoot = new int[tips.states];
    pending = new int[tree.nodes()];
    path = new int[2 * tree.nodes()];
    jumpsAt = new int[tips.sites()];
    clear();
  }

  /** The consensus at every node. */
  void clear() {
    Arrays.fill(jumps, Jump.NONE);
    System.arraycopy(tips.consensus, 0, sequence, 0, sequence.length);
    Arrays.fill(atRoot, 0);
    for (byte state : sequence) {
      atRoot[state]++;
    }
  }

  void setRoot(int site, int state) {
    atRoot[sequence[site]]--;
    atRoot[state]++;
    sequence[site] = (byte) state;
  }

  /**
   * Visits every edge from the root down. A visit may change the jumps on that edge and under it.
   */
  void walk(IntConsumer visit) {
    int depth = 0;
    path[depth++] = tree.child(tree.root(), 0);
    path[depth++] = tree.child(tree.root(), 1);
    while (depth > 0) {
      int node = path[--depth];
      if (node < 0) {
        Jump.undo(jumps[~node], sequence);
        continue;
      }
      visit.accept(node);
      if (node >= tree.leaves()) {
        Jump.apply(jumps[node], sequence);
        path[depth++] = ~node;
        path[depth++] = tree.child(node, 0);
        path[depth++] = tree.child(node, 1);
      }
    }
  }

  /**
   * The states that a node could take at a site, with all under it following. A jump there, or a
   * sample that shows the site, pins it to the state that it has. The search nearly always ends at
   * the first leaf, which is why the number of missing sites costs nothing.
   */
  int allowed(int node, int site, int state) {
    int set = tips.all();
    int depth = 0;
    pending[depth++] = node;
    while (depth > 0) {
      int next = pending[--depth];
      if (next != node && Jump.touches(jumps[next], site)) {
        return 1 << state;
      }
      if (next >= tree.leaves()) {
        pending[depth++] = Math.max(tree.child(next, 0), tree.child(next, 1));
        pending[depth++] = Math.min(tree.child(next, 0), tree.child(next, 1));
      } else {
        set &= tips.allowed(next, site);
        if (set == 1 << state) {
          return set;
        }
      }
    }
    return set;
  }

  @FunctionalInterface
  interface SiteVisitor {
    void visit(int site, int jumps);
  }

  /** Visits each site that has jumps, with their number. */
  void forEachSite(SiteVisitor visitor) {
    for (int[] list : jumps) {
      for (int jump : list) {
        jumpsAt[Jump.site(jump)]++;
      }
    }
    for (int[] list : jumps) {
      for (int jump : list) {
        int site = Jump.site(jump);
        if (jumpsAt[site] > 0) {
          visitor.visit(site, jumpsAt[site]);
          jumpsAt[site] = 0;
        }
      }
    }
  }

  /** The number of sites, by their number of jumps. */
  public int[] histogram() {
    int[][] histogram = {{tips.sites()}};
    forEachSite(
        (site, count) -> {
          histogram[0] =
              count < histogram[0].length ? histogram[0] : Arrays.copyOf(histogram[0], 2 * count);
          histogram[0][count]++;
          histogram[0][0]--;
        });
    return histogram[0];
  }

  /** Replaces some counts with this history's. */
  public void countInto(EdgeCounts counts, double intensity) {
    counts.clear();
    for (int edge = 0; edge < jumps.length; edge++) {
      counts.add(edge, jumps[edge].length);
    }
    counts.index();
    counts.setIntensity(intensity);
  }

  /**
   * Fails unless each jump starts where the last ended, and every leaf ends as its sample allows.
   */
  void check() {
    Checks.that(jumps[tree.root()].length == 0, "no jump is above the root");
    walk(
        edge -> {
          byte[] below = sequence.clone();
          int last = 0;
          for (int jump : jumps[edge]) {
            Checks.that(
                Jump.site(jump) >= last && below[Jump.site(jump)] == Jump.from(jump),
                "jumps follow on");
            last = Jump.site(jump);
            below[last] = (byte) Jump.to(jump);
          }
          for (int site = 0; edge < tree.leaves() && site < below.length; site++) {
            Checks.that(
                (tips.allowed(edge, site) >> below[site] & 1) == 1, "the history gives the data");
          }
        });
    for (int state = 0; state < atRoot.length; state++) {
      int counted = state;
      Checks.that(
          atRoot[state]
              == IntStream.range(0, sequence.length)
                  .filter(site -> sequence[site] == counted)
                  .count(),
          "the root's states");
    }
  }

  /** The root's differences from the consensus stand in its own list. */
  void save(StateWriter out) {
    for (int edge = 0; edge < jumps.length; edge++) {
      int[] list =
          edge != tree.root()
              ? jumps[edge]
              : IntStream.range(0, sequence.length)
                  .filter(site -> sequence[site] != tips.consensus[site])
                  .map(site -> Jump.of(site, 0, sequence[site]))
                  .toArray();
      out.putInts(list.length);
      out.putInts(list);
    }
  }

  void restore(StateReader in) {
    clear();
    for (int edge = 0; edge < jumps.length; edge++) {
      jumps[edge] = new int[in.getInt()];
      in.fill(jumps[edge]);
    }
    for (int jump : jumps[tree.root()]) {
      setRoot(Jump.site(jump), Jump.to(jump));
    }
    jumps[tree.root()] = Jump.NONE;
  }
}
