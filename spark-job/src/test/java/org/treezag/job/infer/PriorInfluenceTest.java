package org.treezag.job.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriorInfluenceTest {
  private static final int DRAWS = 40_000;
  private static final double PRIOR_SD = 2;

  private final Random random = new Random(1);

  private double[] normal(double sd) {
    return DoubleStream.generate(() -> sd * random.nextGaussian()).limit(DRAWS).toArray();
  }

  private static double logNormal(double x) {
    return -Math.log(x) - Math.pow(Math.log(x) / PRIOR_SD, 2) / 2;
  }

  /** With a normal prior and posterior on the log, the shift is ln 10 x sd / (prior's sd)^2. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1.5})
  void matchesTheExactShiftOfANormalModel(double sd) {
    double[] logs = normal(sd);
    double[] rates = Arrays.stream(logs).map(Math::exp).toArray();
    double exact = Math.log(10) * sd / (PRIOR_SD * PRIOR_SD);
    double error = 1.25 * Math.sqrt(2 * Math.exp(exact * exact) / DRAWS);
    assertEquals(
        exact, PriorInfluence.shift(logs, rates, PriorInfluenceTest::logNormal), 4 * error);
    assertEquals(
        0, PriorInfluence.shift(normal(1), rates, PriorInfluenceTest::logNormal), 4 * error);
  }

  @Test
  void aScaledPriorThatExcludesEveryDrawMovesTheAnswerWithoutLimit() {
    double[] draws = {1.1, 1.5, 1.9};
    assertEquals(
        Double.POSITIVE_INFINITY,
        PriorInfluence.shift(draws, draws, x -> x > 1 && x < 2 ? 0 : Double.NEGATIVE_INFINITY));
  }
}
