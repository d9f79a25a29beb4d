package org.treezag.internal.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReliabilityTest {
  private final List<double[]> chains = new Autoregression(0.5, 1).draw(4, 4096, new Random(1));

  private static Summary summary(List<double[]> chains) {
    return Summary.of(Autoregression.batches(chains, 16), chains);
  }

  private static Summary summary(double ess, double rhat) {
    return new Summary(new Estimate(0, 1, 1 / Math.sqrt(ess), ess), -2, 0, 2, rhat, ess);
  }

  private static Optional<String> doubt(Summary theta) {
    return Reliability.doubt(4, 0, false, 10, Map.of("theta", theta));
  }

  @Test
  void chainsThatMixAreReliable() {
    assertEquals(Optional.empty(), doubt(summary(chains)));
  }

  @Test
  void aChainStuckAtTheRightMeanIsNot() {
    Arrays.fill(chains.get(2), 0);
    assertTrue(doubt(summary(chains)).orElseThrow().startsWith("theta has R-hat"));
  }

  @Test
  void chainsThatDisagreeAreNotAndLoseTheirEss() {
    double[] stray = chains.get(0);
    Arrays.setAll(stray, i -> stray[i] + 0.5);
    Summary summary = summary(chains);
    assertTrue(summary.estimate().ess() < 100, "ESS " + summary.estimate().ess());
    assertTrue(summary.rhat() > 1.01);
    assertTrue(doubt(summary).isPresent());
  }

  @Test
  void aConstantStatisticIsSetAsideUnlessNothingMoved() {
    Summary constant = summary(List.of(new double[64], new double[64]));
    assertTrue(constant.hasConverged(1000));
    Map<String, Summary> both = Map.of("theta", summary(chains), "log_likelihood", constant);
    assertEquals(Optional.empty(), Reliability.doubt(4, 0, false, 10, both));
    assertEquals(Optional.of("the chains never moved"), doubt(constant));
  }

  @Test
  void theThresholdsAreExact() {
    assertEquals(Optional.empty(), doubt(summary(400, 1.0099)));
    assertEquals(Optional.of("theta has ESS 399 (needs 400)"), doubt(summary(399.9, 1)));
    assertEquals(
        Optional.of("theta has R-hat 1.010 (needs under 1.01)"), doubt(summary(400, 1.01)));
    assertTrue(doubt(summary(1000, Double.NaN)).isPresent());
    assertFalse(summary(List.of()).hasConverged(1));
  }

  @Test
  void onlyTheSlowestOfManyStatisticsAreNamed() {
    Map<String, Summary> statistics = new LinkedHashMap<>();
    for (int ess : new int[] {60, 10, 500, 40, 50, 20, 30}) {
      statistics.put("x" + ess, summary(ess, 1));
    }
    assertEquals(
        "x10; x40; x20; x30; and likewise 2 more",
        Reliability.doubt(4, 0, false, 10, statistics).orElseThrow().replaceAll(" has [^;]*", ""));
  }

  @Test
  void goodFiguresDoNotExcuseTheDesign() {
    Map<String, Summary> good = Map.of("theta", summary(1000, 1));
    assertTrue(Reliability.doubt(1, 0, false, 10, good).isPresent());
    assertEquals(Optional.of("1 of 4 chains failed"), Reliability.doubt(4, 1, false, 10, good));
    assertTrue(Reliability.doubt(2, 0, true, 4, good).isPresent());
    assertEquals(Optional.empty(), Reliability.doubt(2, 0, true, 5, good));
    assertEquals(Optional.empty(), Reliability.doubt(2, 0, false, 4, good));
  }
}
