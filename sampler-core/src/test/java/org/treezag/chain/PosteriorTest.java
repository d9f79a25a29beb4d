package org.treezag.chain;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;

class PosteriorTest {
  @ParameterizedTest
  @CsvSource({
    "infinite-sites, 000 001 100 101, columns 1 and 3 conflict",
    "infinite-sites, 00 0? 10, sample 's1' has no state in column 2",
    "infinite-sites, 0 1, improper posterior for 2 samples",
    "jc69, 0 1 1, model jc69 needs ACGT"
  })
  void refusalsNameTheCause(String model, String sequences, String message) {
    Alignment data = Samples.of("two-state", sequences);
    Exception refusal =
        assertThrows(BadInputException.class, () -> MonteCarlo.posterior(data, model, "flat"));
    assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
  }

  @Test
  void onlyAMovingThetaMindsAnUnboundedDensity() {
    Posterior posterior =
        MonteCarlo.posterior(Samples.of("jc69", "AC AN AC"), "jc69", "gamma(0.5, 1)");
    assertThrows(BadInputException.class, () -> posterior.requireSamplableBy(Sampler.ZIGZAG));
    assertThrows(BadInputException.class, () -> posterior.requireSamplableBy(Sampler.HYBRID));
    assertDoesNotThrow(() -> MonteCarlo.run(posterior, Sampler.GIBBS_ZIGZAG, 1000));
  }

  @ParameterizedTest
  @EnumSource(Sampler.class)
  void aRunawayChainAsksForAProperPrior(Sampler sampler) {
    Posterior posterior =
        MonteCarlo.posterior(Samples.read("small/four-gametes.dat"), "two-state", "flat");
    Chain chain = Chain.start(posterior, ChainSettings.of(sampler, 100), 1);
    Exception failure = assertThrows(ChainFailedException.class, () -> chain.advance(1e6, p -> {}));
    assertTrue(failure.getMessage().contains("Choose a proper prior"));
  }
}
