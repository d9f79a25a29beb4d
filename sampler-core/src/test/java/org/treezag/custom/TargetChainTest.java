package org.treezag.custom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treezag.testing.MonteCarlo.assertSharplyNear;
import static org.treezag.testing.MonteCarlo.estimate;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Sampler;
import org.treezag.chain.Tuning;
import org.treezag.data.BadInputException;

class TargetChainTest {
  private static List<Chain> run(
      Supplier<CustomTarget<?>> targets, Sampler sampler, double length) {
    ChainSettings settings = ChainSettings.of(sampler, 1000);
    Chain.tryOut(targets, settings);
    List<Chain> chains =
        LongStream.rangeClosed(1, 4)
            .mapToObj(seed -> Chain.start(targets.get(), settings, seed))
            .toList();
    chains.forEach(chain -> chain.advance(length, point -> {}));
    return chains;
  }

  /** The error is as small a million times from the starts' scale, so tuning has found it. */
  @ParameterizedTest
  @CsvSource({
    "ZIGZAG, 1, 0", "ZIGZAG, 1e-6, 1e9", "ZIGZAG, 1e6, 0",
    "HYBRID, 1, 0", "HYBRID, 1e-6, 1e9", "HYBRID, 1e6, 0",
    "METROPOLIS, 1, 0", "METROPOLIS, 1e-6, 1e9", "METROPOLIS, 1e6, 0"
  })
  void everySamplerFindsTheExactAnswerAtAnyScale(Sampler sampler, double width, double centre) {
    List<Chain> chains =
        run(() -> new Rays(width, centre), sampler, sampler == Sampler.METROPOLIS ? 5e4 : 1e4);
    double distance = Math.sqrt(2 / Math.PI) * (1 + 1 / 4.0 + 1 / 9.0) * 6 / 11;
    assertSharplyNear("ray", estimate(chains, "on_first_ray"), 6 / 11.0, 0);
    assertSharplyNear("distance", estimate(chains, "distance"), distance, 0);
    assertSharplyNear("offset", estimate(chains, "offset"), 1, 0);
  }

  /** With no coordinates, the rays are equally likely. */
  private static final class OnlyModes extends Rays {
    OnlyModes() {
      super(1, 0);
    }

    @Override
    public int dimension() {
      return 0;
    }

    @Override
    public Integer start(double[] x, Randomness random) {
      return 0;
    }

    @Override
    public double logDensity(Integer ray, double[] x) {
      return 0;
    }

    @Override
    public void measure(Integer ray, double[] x, double[] values) {
      super.measure(ray, new double[2], values);
    }
  }

  @Test
  void metropolisNeedsNoCoordinates() {
    assertSharplyNear(
        "ray", estimate(run(OnlyModes::new, Sampler.METROPOLIS, 2e4), "on_first_ray"), 1 / 3.0, 0);
    assertEquals(
        "zigzag needs a dimension of at least 1", failure(new OnlyModes(), Sampler.ZIGZAG));
  }

  @ParameterizedTest
  @EnumSource(names = {"ZIGZAG", "HYBRID", "METROPOLIS"})
  void aChainRestoredAtEveryPauseHasTheSameBits(Sampler sampler) {
    ChainSettings settings = ChainSettings.of(sampler, 70);
    Chain whole = Chain.start(new Rays(1, 0), settings, 5);
    whole.advance(600, point -> {});
    Chain pieces = Chain.start(new Rays(1, 0), settings, 5);
    int restores = 0;
    for (double length : new double[] {33, 600}) {
      for (; !pieces.advance(length, point -> {}, () -> true); restores++) {
        pieces = Chain.restore(new Rays(1, 0), settings, pieces.save());
      }
    }
    assertTrue(restores > 50);
    assertArrayEquals(whole.save(), pieces.save());

    Chain watched = Chain.start(new Rays(1, 0), settings.withTraceEvery(0.07), 5);
    watched.advance(600, point -> {});
    assertEquals(whole.batches("distance"), watched.batches("distance"));
    assertThrows(
        BadInputException.class, () -> Chain.restore(new OnlyModes(), settings, whole.save()));
  }

  @Test
  void aGivenRateOfJumpsIsKept() {
    ChainSettings settings =
        ChainSettings.of(Sampler.HYBRID, 100).with(Tuning.METROPOLIS_RATE, 0.125);
    Chain chain = Chain.start(new Rays(1, 0), settings, 1);
    chain.advance(10, point -> {});
    assertEquals(0.125, chain.tuning(Tuning.METROPOLIS_RATE).orElseThrow());
  }

  private static String failure(CustomTarget<?> target, Sampler sampler) {
    return String.valueOf(
        assertThrows(
                BadInputException.class,
                () ->
                    Chain.start(target, ChainSettings.of(sampler, 10), 1).advance(1e5, point -> {}))
            .getMessage());
  }

  private static void assertFails(String pattern, Sampler sampler, Rays target) {
    String message = failure(target, sampler);
    assertTrue(message.matches(pattern + "; at mode '\\d', x = \\[.*]"), message);
  }

  @Test
  void aFaultFarOutInATailNamesItsMethodAndPoint() {
    assertFails(
        "gradient in coordinate 1 returned NaN",
        Sampler.ZIGZAG,
        new Rays(1, 0) {
          @Override
          public double gradient(Integer ray, double[] x, int i) {
            return i == 1 && x[1] > 8 ? Double.NaN : super.gradient(ray, x, i);
          }
        });
    assertFails(
        "rateBound in coordinate 0 .* but the rate .*",
        Sampler.HYBRID,
        new Rays(1, 0) {
          @Override
          public double rateBound(Integer ray, double[] x, double[] v, int i, double duration) {
            return super.rateBound(ray, x, v, i, x[0] > 3 && i == 0 ? 0 : duration);
          }
        });
    assertFails(
        "logDensity threw java.lang.StackOverflowError \\(TargetChainTest.java, line \\d+\\)",
        Sampler.METROPOLIS,
        new Rays(1, 0) {
          @Override
          public double logDensity(Integer ray, double[] x) {
            if (x[1] > 8) {
              throw new StackOverflowError();
            }
            return super.logDensity(ray, x);
          }
        });
  }

  @Test
  void aChainThatCannotMoveFailsAndDoesNotHang() {
    assertFails(
        "time stands still: .*",
        Sampler.ZIGZAG,
        new Rays(1, 0) {
          @Override
          public double horizon(Integer ray, double[] x, double[] v) {
            return 1e-30;
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "'a,b,a', the name 'a' twice",
    "'a, ,c', blank",
    "'a,b,state', a column for",
    "'a,b\tc,d', a tab"
  })
  void namesMustSuitATable(String names, String expected) {
    Rays target =
        new Rays(1, 0) {
          @Override
          public List<String> statistics() {
            return List.of(names.split(","));
          }
        };
    String message = failure(target, Sampler.ZIGZAG);
    assertTrue(message.contains(expected), message);
  }
}
