package org.treezag.job.code;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Sampler;
import org.treezag.custom.CustomTarget;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.job.testing.Targets;

/** The targets in conf/targets against their exact answers, below Spark. */
class ShippedTargetsTest {
  @TempDir static Path sources;
  private static Supplier<CustomTarget<?>> floods;

  @TempDir Path folder;

  @BeforeAll
  static void compile() {
    floods = Targets.compile(Targets.copy("ChangePoint.java", sources), Targets.FLOODS);
  }

  private Supplier<CustomTarget<?>> ranking(int items, double strictness) {
    return Targets.compile(
        Targets.copy("Ranking.java", folder),
        Map.of("items", String.valueOf(items), "strictness", String.valueOf(strictness)));
  }

  /** Four self-tuned chains of this length each. */
  private static Map<String, Estimate> sample(
      Supplier<CustomTarget<?>> targets, Sampler sampler, double length) {
    List<Chain> chains =
        LongStream.rangeClosed(1, 4)
            .parallel()
            .mapToObj(
                seed -> {
                  Chain chain =
                      Chain.start(targets.get(), ChainSettings.of(sampler, length / 10), seed);
                  chain.advance(length, point -> {});
                  return chain;
                })
            .toList();
    return chains.get(0).statistics().stream()
        .collect(
            Collectors.toMap(
                name -> name,
                name -> Estimate.of(chains.stream().map(chain -> chain.batches(name)).toList())));
  }

  private static void assertSharplyNear(Map<String, Double> exact, Map<String, Estimate> found) {
    assertEquals(exact.keySet(), found.keySet());
    exact.forEach(
        (name, value) -> {
          Estimate estimate = found.getOrDefault(name, new Estimate(0, 0, 0, 0));
          String what = name + ": " + estimate + " against " + value;
          assertTrue(Math.abs(estimate.mean() - value) < 4 * estimate.mcse(), what);
          assertTrue(estimate.mcse() < estimate.sd() / 100, what);
        });
  }

  @ParameterizedTest
  @CsvSource({"ZIGZAG, 2e4", "HYBRID, 1e4", "METROPOLIS, 5e4"})
  void theChangePointMatchesItsExactAnswer(Sampler sampler, double length) {
    assertSharplyNear(ExactAnswers.changePoint(Targets.FLOODS), sample(floods, sampler, length));
  }

  /** Two events at one time make a mode of no width. */
  @Test
  void tiedEventsAreCrossedExactly() {
    Map<String, String> tied = new HashMap<>(Targets.FLOODS);
    tied.put("events", "1 1 1 2 2 3.5 3.5 9");
    Supplier<CustomTarget<?>> target =
        Targets.compile(Targets.copy("ChangePoint.java", folder), tied);
    Chain.tryOut(target, ChainSettings.of(Sampler.ZIGZAG, 0));
    assertSharplyNear(ExactAnswers.changePoint(tied), sample(target, Sampler.ZIGZAG, 2e4));
  }

  @ParameterizedTest
  @EnumSource(names = {"ZIGZAG", "HYBRID", "METROPOLIS"})
  void aRankingOfFourMatchesItsExactAnswer(Sampler sampler) {
    assertSharplyNear(ExactAnswers.ranking(4, 0.7), sample(ranking(4, 0.7), sampler, 3e4));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"ZIGZAG, 5e3", "HYBRID, 4e3", "METROPOLIS, 6e4"})
  void aRankingOfFiftyMatchesItsExactAnswer(Sampler sampler, double length) {
    assertSharplyNear(ExactAnswers.ranking(50, 0.1), sample(ranking(50, 0.1), sampler, length));
  }

  @Test
  void aWrongBoundaryKernelPassesTheTrialButSetsTheSamplersApart() {
    Supplier<CustomTarget<?>> careless =
        Targets.compile(
            Targets.copy("ChangePoint.java", folder, "getAsDouble() < ratio", "getAsDouble() < 1"),
            Targets.FLOODS);
    Chain.tryOut(careless, ChainSettings.of(Sampler.ZIGZAG, 0));
    Estimate zigZag = sample(careless, Sampler.ZIGZAG, 1e4).get("change");
    Estimate metropolis = sample(careless, Sampler.METROPOLIS, 1e4).get("change");
    assertTrue(
        zigZag != null
            && metropolis != null
            && Math.abs(zigZag.mean() - metropolis.mean())
                > 10 * Math.hypot(zigZag.mcse(), metropolis.mcse()),
        zigZag + " against " + metropolis);
  }

  /** What little there is comes from closing batches and recording the trace, which are bounded. */
  @Test
  void theZigZagAllocatesNothingPerEvent() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (CustomTarget<?> target : List.of(floods.get(), ranking(10, 0.3).get())) {
      ChainSettings settings = ChainSettings.of(Sampler.ZIGZAG, 100).withTraceEvery(1000);
      Chain chain = Chain.start(target, settings, 1);
      chain.advance(25_000, point -> {});
      long events = chain.events();
      long bytes = threads.getCurrentThreadAllocatedBytes();
      chain.advance(50_000, point -> {});
      bytes = threads.getCurrentThreadAllocatedBytes() - bytes;
      events = chain.events() - events;
      assertTrue(bytes < events / 8, bytes + " bytes in " + events + " events");
    }
  }
}
