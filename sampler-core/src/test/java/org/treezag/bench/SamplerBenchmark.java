package org.treezag.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.treezag.chain.Chain;
import org.treezag.chain.Sampler;

/** Length per second at the paper's settings, with batches, trace and trees recorded. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class SamplerBenchmark {
  private static final int LENGTH = 32;

  @Param public Study data;

  @Param({"ZIGZAG", "HYBRID", "METROPOLIS"})
  public Sampler sampler;

  private Chain chain;

  @Setup
  public void start() {
    chain = Chain.start(data.posterior(), data.settings(sampler), 1);
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public void length(Blackhole sink) {
    chain.advance(chain.length() + LENGTH, sink::consume);
  }
}
