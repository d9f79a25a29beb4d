package org.treezag.job.trees;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.treezag.internal.tree.Newick;
import org.treezag.job.trees.SummaryTree.Node;
import org.treezag.job.trees.SummaryTree.Sample;

class SummaryTreeTest {
  private static List<Node> consensus(String... trees) {
    return SummaryTree.of(Stream.of(trees).map(t -> new Sample(t, Double.NaN)).toList()).nodes();
  }

  @Test
  void keepsMajorityCladesAtTheirAncestorsMeanHeight() {
    // (c, d) is in exactly half of the trees, which is no majority.
    assertEquals(
        List.of(
            new Node("a", 4, 1, 1, 0, 0, 0),
            new Node("b", 4, 1, 1, 0, 0, 0),
            new Node("c", 5, 1, 1, 0, 0, 0),
            new Node("d", 5, 1, 1, 0, 0, 0),
            new Node("", 5, 2, 0.75, 2, 1, 4),
            new Node("", -1, 4, 1, 5, 4, 8)),
        consensus(
            "((a:1,b:1):3,(c:2,d:2):2);",
            "((d:1,c:1):3,(b:2,a:2):2);",
            "(((a:1,b:1):1,c:2):2,d:4);",
            "(((a:1,c:1):3,b:4):4,d:8);"));
  }

  @Test
  void theRootsTimePlacesTipsOfWhichNoneIsAtZero() {
    List<Node> nodes = SummaryTree.of(List.of(new Sample("(a:2e7,b:1.5e7);", 2.5e7))).nodes();
    assertEquals(List.of(5e6, 1e7, 2.5e7), nodes.stream().map(Node::height).toList());
  }

  @Test
  void theIntervalIsTheShortestThatHoldsNineteenInTwenty() {
    String[] trees =
        IntStream.rangeClosed(1, 100)
            .mapToObj(i -> "(a:" + i * i + ",b:" + i * i + ");")
            .toArray(String[]::new);
    Node root = consensus(trees).get(2);
    assertEquals(List.of(1.0, 95.0 * 95), List.of(root.low(), root.high()));
  }

  @Property(tries = 200, seed = "1")
  void matchesACountOverSetsOfNamesWithTipsAtAnyHeight(
      @ForAll @Size(min = 2, max = 6) Set<@StringLength(min = 1, max = 4) String> words,
      @ForAll long seed) {
    List<String> names = words.stream().map(word -> "'(:," + word + "');").sorted().toList();
    Random random = new Random(seed);
    List<Map<Set<String>, Integer>> trees = new ArrayList<>();
    List<Sample> samples = new ArrayList<>();
    for (int t = 0; t < 3; t++) {
      trees.add(new HashMap<>());
      samples.add(tree(names, random, trees.get(t)));
    }
    Set<Set<String>> majority = new HashSet<>();
    trees.forEach(tree -> majority.addAll(tree.keySet()));
    majority.removeIf(clade -> trees.stream().filter(t -> t.containsKey(clade)).count() < 2);

    SummaryTree summary = SummaryTree.of(samples);
    List<Set<String>> found = new ArrayList<>();
    for (Node node : summary.nodes()) {
      Set<String> clade = new HashSet<>(node.tips() == 1 ? Set.of(node.name()) : Set.of());
      summary.children().get(found.size()).forEach(child -> clade.addAll(found.get(child)));
      found.add(clade);
      assertEquals(trees.stream().filter(t -> t.containsKey(clade)).count() / 3.0, node.support());
      double sum = trees.stream().mapToInt(tree -> ancestorHeight(tree, clade)).sum();
      assertEquals(sum / 3, node.height(), 1e-12);
      assertTrue(node.parent() < 0 || node.height() <= summary.nodes().get(node.parent()).height());
    }
    assertEquals(majority, Set.copyOf(found));
    assertEquals(majority.size(), found.size());
  }

  private static int ancestorHeight(Map<Set<String>, Integer> tree, Set<String> tips) {
    return tree.entrySet().stream()
        .filter(clade -> clade.getKey().containsAll(tips))
        .mapToInt(Map.Entry::getValue)
        .min()
        .orElseThrow();
  }

  private static Sample tree(List<String> names, Random random, Map<Set<String>, Integer> heights) {
    record Lineage(String text, Set<String> tips, int height) {
      String upTo(int parent) {
        return text + ":" + (parent - height);
      }
    }
    List<Lineage> lineages = new ArrayList<>();
    names.forEach(
        name -> lineages.add(new Lineage(Newick.quote(name), Set.of(name), random.nextInt(5))));
    lineages.forEach(tip -> heights.put(tip.tips(), tip.height()));
    for (int height = 5; lineages.size() > 1; height += 1 + random.nextInt(9)) {
      Lineage left = lineages.remove(random.nextInt(lineages.size()));
      Lineage right = lineages.remove(random.nextInt(lineages.size()));
      Set<String> tips = new HashSet<>(left.tips());
      tips.addAll(right.tips());
      heights.put(tips, height);
      lineages.add(
          new Lineage("(" + left.upTo(height) + "," + right.upTo(height) + ")", tips, height));
    }
    return new Sample(lineages.get(0).text() + ";", lineages.get(0).height());
  }
}
