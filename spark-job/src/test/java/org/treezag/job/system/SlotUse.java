package org.treezag.job.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.TaskContext;
import org.treezag.job.run.Outcome;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.testing.FaultyDisk;
import org.treezag.job.testing.Sweeps;

/**
 * Measures the share of 64 task slots' time that is spent in chains, from the first step to the
 * last, when each file operation takes 50 ms more. The chains sleep, so two cores are enough.
 */
public final class SlotUse {
  private static final int SLOTS = 64;
  private static final String SWEEP =
      """
      chains = 192
      burn-in-length = 0
      experiments = [{
        targets = [{ name = sleeper, source = "Sleeper.java" }]
        samplers = [{ type = metropolis, length = 250 }]
      }]
      """;

  /** A target has a class loader of its own, and finds its nap among the system's properties. */
  private static final String SLEEPER =
      """
      import java.util.List;
      import org.treezag.custom.*;

      public class Sleeper implements MetropolisTarget<Integer> {
        public int dimension() { return 1; }
        public Integer start(double[] x, Randomness random) { return 0; }
        public List<String> statistics() { return List.of("x"); }
        public void measure(Integer mode, double[] x, double[] values) { values[0] = x[0]; }
        public String save(Integer mode) { return ""; }
        public Integer restore(String saved) { return 0; }
        public Proposal<Integer> propose(Integer mode, double[] x, Randomness random) {
          return new Proposal<>(mode, 0);
        }
        public double logDensity(Integer mode, double[] x) {
          ((Runnable) System.getProperties().getOrDefault("nap", (Runnable) () -> {})).run();
          return -x[0] * x[0] / 2;
        }
      }
      """;

  private static final LongAdder SLEPT = new LongAdder();
  private static final LongAccumulator FIRST = new LongAccumulator(Math::min, Long.MAX_VALUE);
  private static final LongAccumulator LAST = new LongAccumulator(Math::max, Long.MIN_VALUE);

  /** The local disk, with an object store's delay. */
  public static final class SlowDisk extends RawLocalFileSystem {
    private static final ThreadLocal<Boolean> INSIDE = ThreadLocal.withInitial(() -> false);

    private interface Operation<T> {
      T run() throws IOException;
    }

    @Override
    public FSDataOutputStream create(
        org.apache.hadoop.fs.Path path,
        boolean overwrite,
        int buffer,
        short replication,
        long blockSize,
        Progressable progress)
        throws IOException {
      FSDataOutputStream file =
          delayed(() -> super.create(path, overwrite, buffer, replication, blockSize, progress));
      return new FSDataOutputStream(file, null) {
        @Override
        public void close() throws IOException {
          delayed(() -> null);
          super.close();
        }
      };
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path path, int buffer) throws IOException {
      return delayed(() -> super.open(path, buffer));
    }

    @Override
    public boolean delete(org.apache.hadoop.fs.Path path, boolean recursive) throws IOException {
      return delayed(() -> super.delete(path, recursive));
    }

    @Override
    public boolean exists(org.apache.hadoop.fs.Path path) throws IOException {
      return delayed(() -> super.exists(path));
    }

    @Override
    public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
      return delayed(() -> super.getFileStatus(path));
    }

    @Override
    public void setPermission(org.apache.hadoop.fs.Path path, FsPermission permission) {
      // Hadoop would start a process for this.
    }

    /** An operation that Hadoop makes of others is delayed once. */
    private static <T> T delayed(Operation<T> operation) throws IOException {
      if (INSIDE.get()) {
        return operation.run();
      }
      LockSupport.parkNanos(50_000_000);
      INSIDE.set(true);
      try {
        return operation.run();
      } finally {
        INSIDE.set(false);
      }
    }
  }

  private SlotUse() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("treezag");
    Files.writeString(folder.resolve("Sleeper.java"), SLEEPER);
    FaultyDisk.inPlaceOfTheLocalDisk(SlowDisk.class).forEach(System::setProperty);
    System.getProperties().put("nap", (Runnable) SlotUse::nap);
    SparkRuntime.context("local[" + SLOTS + "]");
    Outcome outcome = Sweeps.run(Sweeps.write(folder, SWEEP), folder.resolve("out"));
    double seconds = (LAST.get() - FIRST.get()) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "%.1f%% of slot time in chains, over %.0f s; %d chains failed%n",
        100 * SLEPT.sum() / 1e9 / (SLOTS * seconds),
        seconds,
        outcome.failedChains());
    SparkRuntime.stop();
    FileUtils.deleteDirectory(folder.toFile());
  }

  private static void nap() {
    if (TaskContext.get() != null) { // Planning tries the target out too.
      long start = System.nanoTime();
      LockSupport.parkNanos(60_000_000);
      long end = System.nanoTime();
      SLEPT.add(end - start);
      FIRST.accumulate(start);
      LAST.accumulate(end);
    }
  }
}
