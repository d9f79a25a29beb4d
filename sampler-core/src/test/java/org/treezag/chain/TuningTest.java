package org.treezag.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.MutationModel;
import org.treezag.testing.MonteCarlo;

class TuningTest {
  private static final Posterior POSTERIOR =
      MonteCarlo.posterior(
          Simulator.simulate(MutationModel.infiniteSites(), 20, 10, 0, 1).data(),
          "infinite-sites",
          "flat");

  @ParameterizedTest
  @EnumSource(names = {"ZIGZAG", "HYBRID", "METROPOLIS"})
  void valuesAdaptInBurnInAndThenStay(Sampler sampler) {
    for (Tuning tuning : sampler.tunings()) {
      Chain chain = Chain.start(POSTERIOR, ChainSettings.of(sampler, 200), 1);
      double guess = chain.tuning(tuning).orElseThrow();
      chain.burnIn(() -> false);
      double tuned = chain.tuning(tuning).orElseThrow();
      chain.advance(2000, point -> {});
      assertNotEquals(guess, tuned);
      assertEquals(tuned, chain.tuning(tuning).orElseThrow());

      Chain fixed = Chain.start(POSTERIOR, ChainSettings.of(sampler, 200).with(tuning, 0.7), 1);
      fixed.advance(10, point -> {});
      assertEquals(0.7, fixed.tuning(tuning).orElseThrow());
    }
  }

  @Test
  void stepSizesReachTheirAcceptanceRates() {
    Chain chain = Chain.start(POSTERIOR, ChainSettings.of(Sampler.METROPOLIS, 1e5), 1);
    chain.advance(1e5, point -> {});
    assertEquals(0.4, chain.acceptTheta().orElseThrow(), 0.1);
    assertEquals(0.25, chain.acceptTimes().orElseThrow(), 0.1);
    assertEquals(3e5, chain.events());
    assertTrue(chain.tuning(Tuning.THETA_SPEED).isEmpty());
  }
}
