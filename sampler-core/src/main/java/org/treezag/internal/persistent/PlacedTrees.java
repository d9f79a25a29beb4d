package org.treezag.internal.persistent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.tree.RankedTree;

/** Starting trees from parsimony placement in a random order, rooted where the clock fits best. */
public final class PlacedTrees {
  private record Merger(int first, int second, double height) {}

  /** A lineage, by its leaf or n + its place among the mergers, and when it can merge. */
  private record Lineage(int node, double ready) {}

  private final RankedTree tree;
  private final RandomStream random;

  /** The genotypes, parents first, with each one's parent and its distance from it. */
  private final List<Genotypes.Node> nodes = new ArrayList<>();

  private final int[] parents;
  private final int[] lengths;
  private final List<Merger> mergers = new ArrayList<>();
  private double rate;

  private PlacedTrees(RankedTree tree, Genotypes.Node root, double rate, RandomStream random) {
    this.tree = tree;
    this.random = random;
    this.rate = rate;
    IntStream.Builder above = IntStream.builder().add(RankedTree.NONE);
    nodes.add(root);
    for (int i = 0; i < nodes.size(); i++) {
      for (Genotypes.Node child : nodes.get(i).children) {
        nodes.add(child);
        above.add(i);
      }
    }
    parents = above.build().toArray();
    lengths = nodes.stream().mapToInt(node -> node.mutations.length).toArray();
  }

  /**
   * Fills an empty tree whose leaves are in place, for a guess at the locus's mutations per unit of
   * time.
   */
  public static void draw(RankedTree tree, SparseTips tips, double locusRate, RandomStream random) {
    // Samples with large gaps come late, when there is a tree to place them on.
    double[] turns = new double[tree.leaves()];
    for (int leaf = 0; leaf < turns.length; leaf++) {
      int own = leaf;
      turns[leaf] = random.uniform();
      tips.forEachRun(leaf, (start, end, set) -> turns[own] += 10.0 * (end - start) / tips.sites());
    }
    Genotypes genotypes = new Genotypes(tips);
    IntStream.range(0, turns.length)
        .boxed()
        .sorted(Comparator.comparingDouble(leaf -> turns[leaf]))
        .forEach(genotypes::place);
    PlacedTrees placed = new PlacedTrees(tree, genotypes.root, locusRate, random);
    placed.resolve(placed.bestRoot());
    placed.write();
  }

  /**
   * The genotype from which the samples' distances lie nearest to a line that rises with their
   * dates.
   */
  private int bestRoot() {
    int n = tree.leaves();
    double mean = IntStream.range(0, n).mapToDouble(tree::height).reduce(0, Double::sum) / n;
    double spread =
        IntStream.range(0, n)
            .mapToDouble(leaf -> (mean - tree.height(leaf)) * (mean - tree.height(leaf)))
            .reduce(0, Double::sum);
    // Sums over the samples under each genotype: of 1, of the centred date, and of the distance.
    double[] count = new double[parents.length];
    double[] dates = new double[parents.length];
    double[] under = new double[parents.length];
    double product = 0;
    for (int i = parents.length - 1; i > 0; i--) {
      for (int leaf : nodes.get(i).samples) {
        count[i]++;
        dates[i] += mean - tree.height(leaf);
      }
      under[i] += lengths[i] * count[i];
      product += lengths[i] * dates[i];
      count[parents[i]] += count[i];
      dates[parents[i]] += dates[i];
      under[parents[i]] += under[i];
    }
    // Sums over all samples, seen from each genotype. The squares are less those from the first.
    double[] distances = under.clone();
    double[] squares = new double[parents.length];
    double[] products = new double[parents.length];
    products[0] = product;
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < parents.length; i++) {
      if (i > 0) {
        double step = lengths[i];
        distances[i] = distances[parents[i]] + step * (n - 2 * count[i]);
        squares[i] =
            squares[parents[i]] + step * (n * step + 2 * distances[parents[i]] - 4 * under[i]);
        products[i] = products[parents[i]] - 2 * step * dates[i];
      }
      double residual =
          squares[i]
              - distances[i] * distances[i] / n
              - (spread > 0 && products[i] > 0 ? products[i] * products[i] / spread : 0);
      best = residual < least ? i : best;
      least = Math.min(least, residual);
    }
    rate = spread > 0 ? Math.max(rate, products[best] / spread) : rate;
    return best;
  }

  /** Merges each genotype's lineages, from the ends of the tree toward the new root. */
  private void resolve(int root) {
    List<List<Lineage>> waiting =
        nodes.stream()
            .<List<Lineage>>map(
                node ->
                    new ArrayList<>(
                        node.samples.stream()
                            .map(leaf -> new Lineage(leaf, tree.height(leaf)))
                            .toList()))
            .toList();
    int[] towardRoot = new int[parents.length];
    for (int i = root; i > 0; i = parents[i]) {
      towardRoot[parents[i]] = i;
    }
    for (int i = parents.length - 1; i > 0; i--) {
      if (i != root && towardRoot[i] == 0) {
        merge(waiting.get(i), lengths[i]).ifPresent(waiting.get(parents[i])::add);
      }
    }
    for (int i = 0; i != root; i = towardRoot[i]) {
      merge(waiting.get(i), lengths[towardRoot[i]]).ifPresent(waiting.get(towardRoot[i])::add);
    }
    merge(waiting.get(root), 0);
  }

  private Optional<Lineage> merge(List<Lineage> lineages, int mutationsAbove) {
    double gap = 0.5 / (rate * lineages.size());
    return lineages.stream()
        .sorted(Comparator.comparingDouble(Lineage::ready))
        .reduce(
            (one, other) -> {
              double height =
                  Math.nextUp(Math.max(one.ready, other.ready) + gap * random.exponential());
              mergers.add(new Merger(one.node, other.node, height));
              return new Lineage(tree.leaves() + mergers.size() - 1, height);
            })
        .map(
            all ->
                new Lineage(all.node, all.ready + 0.5 * random.uniform() * mutationsAbove / rate));
  }

  private void write() {
    int n = tree.leaves();
    int[] renamed = IntStream.range(0, tree.nodes()).toArray();
    List<Integer> order =
        IntStream.range(0, n - 1)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> mergers.get(i).height))
            .toList();
    for (int r = 0; r < n - 1; r++) {
      Merger merger = mergers.get(order.get(r));
      renamed[n + order.get(r)] =
          tree.merge(r, renamed[merger.first], renamed[merger.second], merger.height);
    }
  }
}
