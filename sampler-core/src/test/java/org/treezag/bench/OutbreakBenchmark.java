package org.treezag.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Posterior;
import org.treezag.chain.Sampler;
import org.treezag.data.Alignment;
import org.treezag.internal.sampler.ZigZagKernel;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Models;
import org.treezag.testing.Samples;

/**
 * A step on simulated, dated genomes of 30 kb from a growing population, with 2% of the sites
 * missing or none.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Xmx2g"})
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 2)
public class OutbreakBenchmark {
  private static final int SITES = 30_000;
  private static final int MISSING = SITES / 50;
  private static final int STEPS = 32;

  @Param({"2000", "20000"})
  public int n;

  /** The runs that each genome's missing sites fall in. */
  @Param({"0", "2", "20"})
  public int runs;

  private Chain chain;

  @Setup
  public void start() {
    Model truth =
        Model.parse(
            "hky(5; 0.3, 0.2, 0.2, 0.3) | clock-rate=0.001 | population=exponential | pop-size=20 | growth-rate=6");
    Alignment data = Simulator.simulate(truth, n, 0, SITES, 0.5, 1).data();
    Model fitted =
        Samples.model("hky | kappa=estimate | frequencies=estimate | population=exponential");
    Posterior posterior =
        Posterior.of(
            Models.withGaps(data, runs, MISSING / Math.max(1, runs), 1), fitted, ThetaPrior.flat());
    chain =
        Chain.start(posterior, ChainSettings.of(Sampler.GIBBS_ZIGZAG, 100).withTraceEvery(1e9), 1);
    chain.burnIn(() -> false);
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public void step() {
    chain.advance(chain.length() + STEPS * ZigZagKernel.STEP, point -> {});
  }
}
