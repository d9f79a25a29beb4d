package org.treezag.internal.demography;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.treezag.model.Model;

class ExponentialGrowthTest {
  @Property(tries = 2000, seed = "1")
  void theIntensityIsExactToRounding(
      @ForAll @IntRange(min = -40, max = 7) int scale, @ForAll long seed) {
    double growth = Math.scalb(new Random(seed).nextGaussian(), scale);
    Demography demography =
        Demography.of(
            Model.parse(
                "jc69 | clock-rate=1 | pop-size=3 | population=exponential | growth-rate="
                    + growth));

    double exact = Math.expm1(growth * 0.7) / (3 * growth);
    assertEquals(exact, demography.intensity(0.7), 3e-14 * exact);
  }
}
