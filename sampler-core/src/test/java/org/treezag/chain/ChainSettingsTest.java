package org.treezag.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treezag.data.BadInputException;

class ChainSettingsTest {
  @Test
  void theTextFormReadsBack() {
    ChainSettings settings =
        ChainSettings.of(Sampler.HYBRID, 0)
            .with(Tuning.METROPOLIS_RATE, 0)
            .with(Tuning.THETA_SD, 0.1)
            .withTraceEvery(2)
            .withTreesEvery(1e9);
    assertEquals(settings, ChainSettings.parse(settings.toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "zigzag theta_speed=2, unknown setting 'theta_speed'",
    "zigzag times-sd=2, sampler zigzag has no times-sd",
    "zigzag trace-every=0, trace-every must be above 0",
    "zigzag theta-speed=fast, theta-speed must be a number",
    "zigzag theta-speed, key=value pairs"
  })
  void textIsCheckedAsOtherSettingsAre(String text, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> ChainSettings.parse(text)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
