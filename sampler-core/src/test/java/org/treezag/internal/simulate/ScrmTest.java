package org.treezag.internal.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.record.BatchSeries;
import org.treezag.model.Model;
import org.treezag.testing.MonteCarlo;

/** Trees under growth and serial sampling, against scrm, whose unit of time is 2 N(0) here. */
class ScrmTest {
  private static final int TREES = 20_000;

  @ParameterizedTest
  @CsvSource({"0, 0.4", "1.5, 0", "1.5, 0.4"})
  void heightsAndLengthsAgree(double growth, double age) throws Exception {
    String serial = age == 0 ? "" : "-I 1 5 -eI " + age / 2 + " 3 ";
    Process scrm;
    try {
      scrm =
          new ProcessBuilder(
                  ("scrm 8 " + TREES + " " + serial + "-G " + 2 * growth + " -L -seed 1")
                      .split(" "))
              .start();
    } catch (IOException e) {
      assertFalse(Boolean.getBoolean("treezag.requireAll"), "scrm is missing");
      abort("scrm is missing");
      return;
    }
    BatchSeries[] theirs = {MonteCarlo.series(), MonteCarlo.series()};
    scrm.inputReader()
        .lines()
        .filter(line -> line.startsWith("time:"))
        .forEach(
            line -> {
              String[] words = line.split("\\s+");
              theirs[0].add(2 * Double.parseDouble(words[1]), 0);
              theirs[1].add(2 * Double.parseDouble(words[2]), 0);
            });
    assertEquals(0, scrm.waitFor());

    // At a rate of 1, a tree's mutations have its length for their mean.
    Model model =
        Model.parse(
            "infinite-sites | clock-rate=1 | pop-size=1 | population=exponential | growth-rate="
                + growth);
    double[] ages = {0, 0, 0, 0, 0, age, age, age};
    BatchSeries[] ours = {MonteCarlo.series(), MonteCarlo.series()};
    for (int seed = 0; seed < TREES; seed++) {
      Simulation simulation =
          Simulator.simulate(model, 8, 0, 0, Optional.of(SamplingTimes.ages(ages, ages)), seed);
      ours[0].add(simulation.height(), 0);
      ours[1].add(simulation.data().segregatingSites(), 0);
    }
    for (int i = 0; i < ours.length; i++) {
      Estimate other = MonteCarlo.estimate(theirs[i]);
      MonteCarlo.assertSharplyNear(
          i == 0 ? "height" : "length", MonteCarlo.estimate(ours[i]), other.mean(), other.mcse());
    }
  }
}
