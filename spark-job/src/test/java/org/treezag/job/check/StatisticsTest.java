package org.treezag.job.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.model.Model;

/** Each part of the checks against a value worked out by hand. */
class StatisticsTest {
  private static final FlatTree TREE =
      FlatTree.of("((a:1,b:1):2,(c:2,d:2):1);", Map.of("a", 0, "b", 1, "c", 2, "d", 3));

  /** Each word is a column, with / for unknown. */
  private static List<byte[]> columns(String words) {
    return Stream.of(words.split(" "))
        .map(
            word -> {
              byte[] column = new byte[word.length()];
              for (int i = 0; i < column.length; i++) {
                column[i] = (byte) (word.charAt(i) - '0');
              }
              return column;
            })
        .toList();
  }

  @Test
  void tajimasDHasItsTextbookValue() {
    // For n = 4: a1 = 11/6, e1 = 2/363 and e2 = 83/30855.
    double excess = (0.5 + 0.5 + 2 / 3.0) - 3 * 6 / 11.0;
    assertEquals(
        excess / Math.sqrt(3 * 2 / 363.0 + 6 * 83 / 30855.0),
        new Spectrum(4, 2).tajimasD(columns("1000 0010 1100 1111 0/00")),
        1e-12);
  }

  @Test
  void parsimonyCountsRepeatsAndPassesOverGaps() {
    assertEquals(2 / 6.0, new Changes(TREE, columns("1010 1100 0120 1/00 0/00")).repeated(), 1e-12);
    // One change where 3/9 of one is expected, on the 5 edges of the unrooted tree.
    assertEquals(2 * Math.log(3) / 5, new Changes(TREE, columns("1100")).deviance(), 1e-12);
  }

  @Test
  void conflictBetweenBlocksIsRecombinationAndMixedConflictIsNot() {
    RandomStream random = new RandomStream(1);
    assertTrue(
        new Conflicts(columns("1100 ".repeat(8) + "1010 ".repeat(8)), 2, random).observed() > 0.5);
    assertTrue(new Conflicts(columns("1100 1010 ".repeat(8)), 2, random).observed() < 0);
    assertEquals(0, new Conflicts(columns("1100 ".repeat(8)), 2, random).observed());
  }

  @Test
  void replicatesDifferAsJukesAndCantorSay() {
    int sites = 200;
    String row = "A".repeat(sites);
    Alignment data =
        Alignment.of(
            Alphabet.DNA, List.of("a", "b", "c", "d"), List.of(row, row, row, "C".repeat(sites)));
    RandomStream random = new RandomStream(1);
    Replicator replicator = new Replicator(data, Columns.of(data, random), false, random);
    SiteModel model = new SiteModel(Model.parse("jc69").with("invariant", "0.5"));
    for (int[] pair : new int[][] {{0, 1, 2}, {2, 3, 4}, {1, 2, 6}}) {
      SummaryStatistics differing = new SummaryStatistics();
      for (int i = 0; i < 1000; i++) {
        List<byte[]> drawn = replicator.draw(TREE, model, 0.05 * TREE.length() * sites);
        differing.addValue(
            drawn.stream().filter(column -> column[pair[0]] != column[pair[1]]).count());
      }
      double expected = sites / 2.0 * 0.75 * (1 - Math.exp(-4 / 3.0 * 0.1 * pair[2]));
      assertEquals(
          expected, differing.getMean(), 4 * differing.getStandardDeviation() / Math.sqrt(1000));
    }
  }

  @Test
  void onlyTheSpectrumFailsOnTheLowSide() {
    double[] replicated = new double[399];
    Arrays.setAll(replicated, i -> i + 1);
    double[] low = new double[399];
    Model model = Model.parse("jc69");
    Finding spectrum = Finding.of(Check.FREQUENCY_SPECTRUM, low, replicated, model);
    assertEquals(2 / 400.0, spectrum.p());
    assertTrue(spectrum.advice().contains("Too many variants are rare"), spectrum::advice);
    assertEquals(1, Finding.of(Check.REPEATED_MUTATION, low, replicated, model).p());
    assertEquals(1, Finding.of(Check.RECOMBINATION, low, low, model).p());
  }
}
