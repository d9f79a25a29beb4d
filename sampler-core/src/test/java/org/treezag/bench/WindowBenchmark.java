package org.treezag.bench;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.treezag.data.Alignment;
import org.treezag.internal.flow.TreeZigZag;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.sampler.SummedTarget;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Samples;

/** The work between two decisions of the finite sites zig-zag, beside the cost of sharing it. */
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class WindowBenchmark {
  private static final double STRETCH = 0.1;

  /** A zig-zag on the paper's n = 500 data, or on 100 sequences of 16,000 sites. */
  @State(Scope.Thread)
  public static class Process {
    @Param({"false", "true"})
    public boolean manySites;

    private TreeZigZag zigzag;

    @Setup
    public void start() {
      MutationModel model = manySites ? MutationModel.jc69() : MutationModel.twoState();
      Alignment data =
          manySites
              ? Simulator.simulate(model, 100, 160, 16_000, 1).data()
              : Samples.read("paper/finitesites-large.dat");
      SummedTarget target = SummedTarget.start(data, Model.of(model), ThetaPrior.flat(), 1);
      zigzag = new TreeZigZag(target.position(), target.newPulls(), new StepPaths(), 0);
    }
  }

  /** JMH reports these fields as rates. A pass is a window's bounds, or one exact rate. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Counters {
    public long passes;
    public long events;
  }

  /** A thread that waits for work. */
  @State(Scope.Thread)
  public static class SecondThread {
    private final ExecutorService thread = Executors.newSingleThreadExecutor();

    @TearDown
    public void stop() {
      thread.shutdown();
    }
  }

  @Benchmark
  public void run(Process process, Counters counters) {
    counters.passes -= process.zigzag.passes();
    counters.events -= process.zigzag.events();
    process.zigzag.start(STRETCH, process.manySites ? 80 : 4);
    process.zigzag.runTo(STRETCH);
    counters.passes += process.zigzag.passes();
    counters.events += process.zigzag.events();
  }

  @Benchmark
  public int handOver(SecondThread second) throws ExecutionException, InterruptedException {
    return second.thread.submit(() -> 0).get();
  }
}
