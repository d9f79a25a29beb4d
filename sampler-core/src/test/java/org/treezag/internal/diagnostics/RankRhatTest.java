package org.treezag.internal.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected values are those of {@code rhat} in R's posterior 1.4.0, and of R's quantile. */
class RankRhatTest {
  /** Three chains of odd length, full of ties. */
  private static List<double[]> chains(DoubleBinaryOperator ofResidueAndChain) {
    List<double[]> chains = new ArrayList<>();
    for (int c : new int[] {1, 2, 3}) {
      chains.add(
          IntStream.rangeClosed(1, 101)
              .mapToDouble(i -> ofResidueAndChain.applyAsDouble((i * i * (c + 6) + c * i) % 53, c))
              .toArray());
    }
    return chains;
  }

  private final List<double[]> shifted = chains((x, c) -> x * (1 + c / 4) + 3 * c);

  @Test
  void seesChainsThatDifferInLocation() {
    assertEquals(1.0596760382131, RankRhat.of(shifted), 1e-12);
  }

  @Test
  void seesChainsThatDifferOnlyInSpread() {
    assertEquals(1.16599971525511, RankRhat.of(chains((x, c) -> (x - 26) * c)), 1e-12);
  }

  @Test
  void quantilesAreRs() {
    Summary summary = Summary.of(Autoregression.batches(shifted, 1), shifted);
    assertEquals(5.5, summary.q025(), 1e-12);
    assertEquals(37.5, summary.q500(), 1e-12);
    assertEquals(95.5375, summary.q975(), 1e-12);
  }

  @Test
  void aLongerChainGivesItsLastDrawsAndIsLeftUntouched() {
    double[] longer = new double[120];
    System.arraycopy(shifted.get(0), 0, longer, 19, 101);
    double[] before = longer.clone();
    assertEquals(
        RankRhat.of(shifted), RankRhat.of(List.of(longer, shifted.get(1), shifted.get(2))));
    assertEquals(-1, Arrays.mismatch(before, longer));
  }

  @Test
  void isUndefinedWithoutVariationOrDraws() {
    assertEquals(Double.NaN, RankRhat.of(List.of(new double[10], new double[10])));
    assertEquals(Double.NaN, RankRhat.of(List.of(new double[] {1, 2, 3})));
  }
}
