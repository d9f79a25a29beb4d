package org.treezag.internal.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumericTest {
  private static double below(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  @Test
  void theNormalTableIsAccurateToRounding() {
    for (double z = NormalCdf.TAIL; z < NormalCdf.CERTAIN; z += 0.0037) {
      assertEquals(1, NormalCdf.at(z) / below(z), 1e-13, "at " + z);
    }
    for (double z = -30; z < NormalCdf.TAIL; z += 0.037) {
      assertEquals(Math.log(below(z)), NormalCdf.logTail(z), 1e-12, "at " + z);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 2.5, 500})
  void gammaDrawsHaveTheirDistribution(double shape) {
    RandomStream random = new RandomStream(1);
    assertLaw(() -> random.gamma(shape), new GammaDistribution(shape, 1)::cumulativeProbability);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.4, 0.6, 6})
  void truncatedNormalDrawsHaveTheirDistribution(double floor) {
    RandomStream random = new RandomStream(1);
    assertLaw(() -> random.normalAbove(floor), z -> below(-z) / below(-floor));
  }

  private static void assertLaw(DoubleSupplier draws, DoubleUnaryOperator toUniform) {
    double[] values = DoubleStream.generate(draws).limit(100_000).map(toUniform).toArray();
    double distance =
        new KolmogorovSmirnovTest()
            .kolmogorovSmirnovStatistic(new UniformRealDistribution(), values);
    // Kolmogorov's law exceeds 2.2 about once in 8,000.
    assertTrue(distance * Math.sqrt(values.length) < 2.2, "distance " + distance);
  }

  @Test
  void aLongProductNeitherUnderflowsNorOverflows() {
    for (double factor : new double[] {1e-200, 0.3, 1.9, 1e200}) {
      LogProduct product = new LogProduct();
      for (int i = 0; i < 5000; i++) {
        product.times(factor);
      }
      assertEquals(Math.log(factor), product.log() / 5000, 1e-12);
      product.times(0);
      assertEquals(Double.NEGATIVE_INFINITY, product.log());
    }
  }
}
