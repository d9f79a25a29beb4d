package org.treezag.internal.parameter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.internal.simulate.Simulation;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.Model;

class TimeScaleTest {
  /** The default grid ends at this guess, so a guess far too old leaves the tree in one cell. */
  @ParameterizedTest
  @ValueSource(strings = {"pop-size=2", "population=exponential | pop-size=60 | growth-rate=0.15"})
  void theRootsTimeIsGuessedWithinAFactorOfTwo(String population) {
    Model truth = Model.parse("jc69 | clock-rate=0.002 | " + population);
    for (int seed = 1; seed <= 10; seed++) {
      Simulation simulation = Simulator.simulate(truth, 60, 0, 1500, 15, seed);
      double guess = TimeScale.of(truth.with("clock-rate", "estimate"), simulation.data()).height();
      assertEquals(0, Math.log(guess / simulation.height()), Math.log(2), "seed " + seed);
    }
  }
}
