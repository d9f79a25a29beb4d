package org.treezag.bench;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Sampler;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.MutationModel;
import org.treezag.testing.MonteCarlo;

/** Units of length, and events, per second as the sample grows at theta = 5.5. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ScalingBenchmark {
  @Param({"55", "550", "5500"})
  public int n;

  @Param("zigzag")
  public String sampler;

  @Param("infinite-sites")
  public String model;

  private Chain chain;

  /** JMH reports this field as a rate. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Counter {
    public long events;
  }

  @Setup
  public void start() {
    var data = Simulator.simulate(MutationModel.parse(model), n, 5.5, 1000, 1).data();
    ChainSettings settings = ChainSettings.of(Sampler.parse(sampler), 100);
    chain = Chain.start(MonteCarlo.posterior(data, model, "flat"), settings, 1);
  }

  @Benchmark
  public void length(Counter counter) {
    long before = chain.events();
    chain.advance(chain.length() + 1, point -> {});
    counter.events += chain.events() - before;
  }
}
