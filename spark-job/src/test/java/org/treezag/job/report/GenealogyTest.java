package org.treezag.job.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treezag.job.trees.SummaryTree;
import org.treezag.job.trees.SummaryTree.Sample;

class GenealogyTest {
  private static final int MANY = 20_000;

  private static List<Genealogy> rows(String... trees) {
    List<Sample> samples = List.of(trees).stream().map(t -> new Sample(t, Double.NaN)).toList();
    return rows(Genealogy.of(SummaryTree.of(samples)));
  }

  private static List<Genealogy> rows(Genealogy node) {
    return node.children().isEmpty()
        ? List.of(node)
        : node.children().stream().flatMap(child -> rows(child).stream()).toList();
  }

  private static String random(int n, long seed) {
    Random random = new Random(seed);
    List<String> lineages = new ArrayList<>(IntStream.range(0, n).mapToObj(i -> "t" + i).toList());
    while (lineages.size() > 1) {
      String left = lineages.remove(random.nextInt(lineages.size()));
      String right = lineages.remove(random.nextInt(lineages.size()));
      lineages.add("(" + left + ":1," + right + ":1)");
    }
    return lineages.get(0) + ";";
  }

  private static void assertCollapsed(int fewestRows, List<Genealogy> rows) {
    assertTrue(fewestRows <= rows.size() && rows.size() <= Genealogy.MOST_ROWS, "" + rows.size());
    assertEquals(MANY, rows.stream().mapToInt(Genealogy::tips).sum());
  }

  @Test
  void aTreeThatFitsShowsEveryTip() {
    assertEquals(Genealogy.MOST_ROWS, rows(random(Genealogy.MOST_ROWS, 1)).size());
  }

  @Test
  void aLargeTreeOfAnyShapeFitsAndAccountsForEveryTip() {
    assertCollapsed(150, rows(random(MANY, 1)));
    StringBuilder ladder = new StringBuilder("(".repeat(MANY - 1) + "t0");
    IntStream.range(1, MANY).forEach(i -> ladder.append(":1,t").append(i).append(":1)"));
    assertCollapsed(150, rows(ladder + ";"));
    // Unrelated trees leave a fan.
    assertCollapsed(1, rows(random(MANY, 2), random(MANY, 3), random(MANY, 4)));
  }
}
