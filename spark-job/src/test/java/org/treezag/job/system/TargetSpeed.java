package org.treezag.job.system;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.treezag.custom.Randomness;
import org.treezag.custom.ZigZagTarget;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.SweepFile;
import org.treezag.job.sweep.TargetDataset;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;
import org.treezag.job.testing.Targets;
import org.treezag.zigzag.ZigZag;

/**
 * Events per CPU second on a shipped target, through the runner and in the bare {@link ZigZag} at
 * the same speeds. The arguments are {@code ChangePoint} or {@code Ranking}, and a length.
 *
 * <p>Repeat it in new processes. A second sweep here would load the target's class again, and the
 * JIT would stop inlining its methods for the runner alone.
 */
public final class TargetSpeed {
  private static final double SPEED_PER_SD = 5;

  private static final String SWEEP =
      """
      chains = 1
      experiments = [{
        targets = [{ source = "%s", settings { %s } }]
        samplers = [{ type = zigzag, length = %s }]
      }]
      """;

  private TargetSpeed() {}

  public static void main(String[] args) throws IOException {
    Path source = Requirements.checkout().resolve("conf/targets/" + args[0] + ".java");
    String text =
        args[0].equals("Ranking")
            ? SWEEP.formatted(source, "strictness = 0.1", args[1])
            : SWEEP.formatted(
                source,
                "end = 10, shape = 2, rate = 1, events = \"" + Targets.EVENTS + '"',
                args[1]);
    Path folder = Files.createTempDirectory("treezag");
    try {
      Path sweep = Files.writeString(folder.resolve("speed.conf"), text);
      Cell cell = SweepFile.load(sweep.toString(), List.of()).cells().get(0);
      ZigZagTarget<?> target =
          (ZigZagTarget<?>) ((TargetDataset) cell.dataset()).instance().target();
      Path out = folder.resolve("out");
      Sweeps.run(sweep, out);
      double runner = Tables.number(out, "SELECT events / cpu_seconds FROM chains");
      double bare = bare(target, cell.length());
      System.out.printf(
          Locale.ROOT,
          "runner %,.0f, bare %,.0f events/s: %.0f%%%n",
          runner,
          bare,
          100 * runner / bare);
    } finally {
      SparkRuntime.stop();
      FileUtils.deleteQuietly(folder.toFile());
    }
  }

  private static <M> double bare(ZigZagTarget<M> target, double length) {
    double[] x = new double[target.dimension()];
    M mode = target.start(x, new Starts(new Random(1)));
    double[] v = new double[x.length];
    Arrays.fill(v, 1);
    SummaryStatistics[] seen = new SummaryStatistics[x.length];
    Arrays.setAll(seen, i -> new SummaryStatistics());
    ZigZag<M> pilot = new ZigZag<>(target, target.restore(target.save(mode)), x, v, 1);
    double[] latest = new double[x.length];
    for (int time = 0; time < length / 5; time++) {
      pilot.advance(
          1, (m, at, velocity, duration) -> System.arraycopy(at, 0, latest, 0, at.length));
      for (int i = 0; i < x.length; i++) {
        seen[i].addValue(latest[i]);
      }
    }
    Arrays.setAll(v, i -> SPEED_PER_SD * seen[i].getStandardDeviation());
    ZigZag<M> process = new ZigZag<>(target, mode, x, v, 2);
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    process.advance(length, (m, at, velocity, duration) -> {});
    return 1e9
        * process.events()
        / (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
  }

  private record Starts(Random random) implements Randomness {
    @Override
    public double uniform() {
      return random.nextDouble();
    }

    @Override
    public int below(int bound) {
      return random.nextInt(bound);
    }

    @Override
    public double normal() {
      return random.nextGaussian();
    }

    @Override
    public double exponential() {
      return random.nextExponential();
    }

    @Override
    public double gamma(double shape) {
      throw new UnsupportedOperationException("neither shipped target starts from a gamma draw");
    }
  }
}
