package org.treezag.job.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.treezag.internal.tree.Newick;

class GenealogyTest {
  private static Genealogy leaf(String name) {
    return new Genealogy(name, 1, 0, List.of());
  }

  @Test
  void keepsMajorityCladesAtTheirAncestorsMeanHeight() {
    Genealogy consensus =
        Genealogy.consensus(
            List.of(
                "((a:1,b:1):3,(c:2,d:2):2);",
                "((d:1,c:1):3,(b:2,a:2):2);",
                "(((a:1,b:1):1,c:2):2,d:4);",
                "(((a:1,c:1):3,b:4):4,d:8);"));
    // (c, d) is in exactly half of the trees, which is no majority.
    Genealogy pair = new Genealogy("", 0.75, 2, List.of(leaf("a"), leaf("b")));
    assertEquals(new Genealogy("", 1, 5, List.of(leaf("c"), leaf("d"), pair)), consensus);
  }

  @Property(tries = 200, seed = "1")
  void holdsEveryNameOnceAndNoChildAboveItsParent(
      @ForAll @Size(min = 2, max = 6) Set<@StringLength(min = 1, max = 4) String> words,
      @ForAll long seed) {
    List<String> names = words.stream().map(word -> "'(:," + word + "');").sorted().toList();
    Random random = new Random(seed);
    List<String> trees = List.of(tree(names, random), tree(names, random), tree(names, random));
    assertEquals(names, leaves(Genealogy.consensus(trees)).stream().sorted().toList());
  }

  private static List<String> leaves(Genealogy node) {
    if (node.children().isEmpty()) {
      return List.of(node.name());
    }
    assertTrue(node.children().stream().allMatch(child -> child.height() <= node.height()));
    return node.children().stream().flatMap(child -> leaves(child).stream()).toList();
  }

  private static String tree(List<String> names, Random random) {
    record Lineage(String text, int height) {
      String upTo(int parent) {
        return text + ":" + (parent - height);
      }
    }
    List<Lineage> lineages = new ArrayList<>();
    names.forEach(name -> lineages.add(new Lineage(Newick.quote(name), 0)));
    for (int height = 1; lineages.size() > 1; height += 1 + random.nextInt(9)) {
      Lineage left = lineages.remove(random.nextInt(lineages.size()));
      Lineage right = lineages.remove(random.nextInt(lineages.size()));
      lineages.add(new Lineage("(" + left.upTo(height) + "," + right.upTo(height) + ")", height));
    }
    return lineages.get(0).text() + ";";
  }
}
