package org.treezag.bench;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.treezag.internal.finite.PatternLoops;

/** One merger's partials over 64 patterns, by the vector loops and by the plain ones. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 2, time = 1)
public class PruningBenchmark {
  private static final int PATTERNS = 64;

  @Param({"2", "4"})
  public int states;

  @Param({"false", "true"})
  public boolean vectors;

  private PatternLoops loops;
  private double[] matrices;
  private double[] first;
  private double[] second;
  private double[] out;

  @Setup
  public void fill() {
    loops = vectors ? PatternLoops.fastest(states, PATTERNS) : new PatternLoops(states, PATTERNS);
    Random random = new Random(1);
    matrices = random.doubles(2L * states * states).toArray();
    first = random.doubles((long) states * PATTERNS).toArray();
    second = random.doubles(first.length).toArray();
    out = new double[first.length];
  }

  @Benchmark
  public double[] join() {
    loops.join(matrices, 0, first, states * states, second, out);
    return out;
  }
}
