package org.treezag.job.trees;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The majority-rule consensus of some trees, built in time about linear in their total size.
 *
 * @param nodes smaller clades first, so the tips lead, in order of name, and the root is last
 */
public record SummaryTree(List<Node> nodes) implements Serializable {
  /**
   * A tip or a clade. Heights are those of its tips' common ancestor in every tree, whether or not
   * they form a clade there, so a node is never above its parent.
   *
   * @param name the sample's name at a tip, and otherwise empty
   * @param parent its place in the list, or -1 at the root
   * @param support the share of trees that have the clade
   * @param height the mean height
   * @param low the lower end of the shortest interval that holds 95% of the heights
   */
  public record Node(
      String name, int parent, int tips, double support, double height, double low, double high)
      implements Serializable {}

  /** A tree's text, and the height of its root: NaN if its lowest tip is at 0. */
  public record Sample(String newick, double rootHeight) implements Serializable {}

  private record Clade(long key, String name, int tips, int count) {}

  /** The consensus of one or more trees on the same tips. */
  public static SummaryTree of(List<Sample> samples) {
    List<SampledTree> trees = samples.stream().map(s -> new SampledTree(s.newick())).toList();
    List<Clade> clades = majority(trees);
    Map<Long, Integer> places = new HashMap<>();
    clades.forEach(clade -> places.put(clade.key(), places.size()));
    int[] parents = parents(trees, places);
    double[][] heights = new double[clades.size()][trees.size()];
    for (int t = 0; t < trees.size(); t++) {
      int[] ancestors = commonAncestors(trees.get(t), places, parents);
      double[] own = trees.get(t).heights(samples.get(t).rootHeight());
      for (int place = 0; place < ancestors.length; place++) {
        heights[place][t] = own[ancestors[place]];
      }
    }
    List<Node> nodes = new ArrayList<>();
    for (int place = 0; place < parents.length; place++) {
      nodes.add(node(clades.get(place), parents[place], heights[place]));
    }
    return new SummaryTree(nodes);
  }

  /** Each node's children, smallest first. */
  public List<List<Integer>> children() {
    List<List<Integer>> children = new ArrayList<>();
    nodes.forEach(node -> children.add(new ArrayList<>()));
    for (int place = 0; place < nodes.size() - 1; place++) {
      children.get(nodes.get(place).parent()).add(place);
    }
    return children;
  }

  private static List<Clade> majority(List<SampledTree> trees) {
    long[] keys = new long[trees.stream().mapToInt(SampledTree::nodes).sum()];
    int filled = 0;
    for (SampledTree tree : trees) {
      if (tree.key(tree.nodes() - 1) != trees.get(0).key(trees.get(0).nodes() - 1)) {
        throw new IllegalArgumentException("a cell's trees differ in their tips");
      }
      for (int node = 0; node < tree.nodes(); node++) {
        keys[filled++] = tree.key(node);
      }
    }
    Arrays.sort(keys);
    Map<Long, Integer> counts = new HashMap<>();
    int start = 0;
    for (int end = 1; end <= keys.length; end++) {
      if (end == keys.length || keys[end] != keys[start]) {
        if (2 * (end - start) > trees.size()) {
          counts.put(keys[start], end - start);
        }
        start = end;
      }
    }
    List<Clade> clades = new ArrayList<>();
    for (SampledTree tree : trees) {
      for (int node = 0; node < tree.nodes() && !counts.isEmpty(); node++) {
        Integer count = counts.remove(tree.key(node));
        if (count != null) {
          clades.add(new Clade(tree.key(node), tree.name(node), tree.tips(node), count));
        }
      }
    }
    clades.sort(
        Comparator.comparingInt(Clade::tips)
            .thenComparing(Clade::name)
            .thenComparingLong(Clade::key));
    return clades;
  }

  /** Any two majority clades share a tree, so some tree shows the smallest one around a clade. */
  private static int[] parents(List<SampledTree> trees, Map<Long, Integer> places) {
    int root = places.size() - 1;
    int[] parents = new int[places.size()];
    Arrays.fill(parents, root);
    for (SampledTree tree : trees) {
      int[] nearest = new int[tree.nodes()];
      nearest[tree.nodes() - 1] = root;
      for (int node = tree.nodes() - 2; node >= 0; node--) {
        int above = nearest[tree.parent(node)];
        Integer place = places.get(tree.key(node));
        nearest[node] = place == null ? above : place;
        if (place != null) {
          parents[place] = Math.min(parents[place], above);
        }
      }
    }
    parents[root] = -1;
    return parents;
  }

  /** For each clade, the node of this tree that is the common ancestor of its tips. */
  private static int[] commonAncestors(SampledTree tree, Map<Long, Integer> places, int[] parents) {
    int[] first = new int[parents.length];
    int[] last = new int[parents.length];
    Arrays.fill(first, Integer.MAX_VALUE);
    for (int node = 0; node < tree.nodes(); node++) {
      if (tree.tips(node) == 1) {
        first[Objects.requireNonNull(places.get(tree.key(node)))] = node;
      }
    }
    for (int place = 0; place < parents.length; place++) {
      // The first ancestor of the lowest number to reach the highest holds all between them.
      while (first[place] < last[place]) {
        first[place] = tree.parent(first[place]);
      }
      int parent = parents[place];
      if (parent >= 0) {
        first[parent] = Math.min(first[parent], first[place]);
        last[parent] = Math.max(last[parent], first[place]);
      }
    }
    return first;
  }

  private static Node node(Clade clade, int parent, double[] heights) {
    Arrays.sort(heights);
    int span = (int) Math.ceil(0.95 * heights.length) - 1;
    int best = 0;
    for (int low = 1; low + span < heights.length; low++) {
      if (heights[low + span] - heights[low] < heights[best + span] - heights[best]) {
        best = low;
      }
    }
    return new Node(
        clade.name(),
        parent,
        clade.tips(),
        (double) clade.count() / heights.length,
        Arrays.stream(heights).sum() / heights.length,
        heights[best],
        heights[best + span]);
  }
}
