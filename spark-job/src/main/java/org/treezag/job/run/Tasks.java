package org.treezag.job.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.treezag.job.store.Storage;
import org.treezag.job.sweep.Cell;

/**
 * Tasks in flight. Each is a Spark job of its own, so that no core waits at a barrier for another.
 * Results are handled on the caller's thread.
 */
final class Tasks implements AutoCloseable {
  /** What an executor does with the result folder and the plan's cells. */
  interface Work<T> extends Serializable {
    T run(Storage storage, List<Cell> cells) throws IOException;
  }

  private record Shared(Storage storage, List<Cell> cells) implements Serializable {}

  /** Each waiting task has a thread here, and slows Spark's scheduler a little. */
  private static final int MOST_WAITING = 2000;

  private final JavaSparkContext spark;
  private final long mayGrowTo;
  private final Broadcast<Shared> shared;
  private final String group = "treezag-" + UUID.randomUUID();
  private final ExecutorService waiters = Executors.newCachedThreadPool();
  private final CompletionService<Runnable> ended = new ExecutorCompletionService<>(waiters);
  private int running;

  Tasks(JavaSparkContext spark, Storage storage, List<Cell> cells) {
    this.spark = spark;
    this.mayGrowTo = spark.isLocal() ? 0 : mayGrowTo(spark.getConf());
    this.shared = spark.broadcast(new Shared(storage, List.copyOf(cells)));
  }

  /** The cores that the application has now; executors come and go. */
  int cores() {
    return spark.defaultParallelism();
  }

  /** The cores to start tasks for. Spark asks for executors only for tasks that it can see. */
  int coresToFill(long useful) {
    int held = cores();
    return (int) Math.max(held, Math.min(useful, Math.min(mayGrowTo, held + (long) MOST_WAITING)));
  }

  /** A cluster is kept slightly overbooked, which hides latency. */
  boolean hasRoom(int cores) {
    return running < cores + (spark.isLocal() ? 0 : 1 + cores / 10);
  }

  /**
   * The cores that dynamic allocation may bring; none if it is off or the user has set a number.
   */
  private static long mayGrowTo(SparkConf conf) {
    if (!conf.getBoolean("spark.dynamicAllocation.enabled", false)
        || conf.contains("spark.default.parallelism")) {
      return 0;
    }
    return conf.getLong("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE)
        * conf.getInt("spark.executor.cores", Integer.MAX_VALUE);
  }

  boolean isIdle() {
    return running == 0;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands it back.
  <T> void start(Work<T> work, Consumer<T> whenDone) {
    Broadcast<Shared> context = shared;
    running++;
    ended.submit(
        () -> {
          spark.setJobGroup(group, "Sampling");
          T result =
              spark
                  .parallelize(List.of(work), 1)
                  .map(task -> task.run(context.value().storage(), context.value().cells()))
                  .collect()
                  .get(0);
          return () -> whenDone.accept(result);
        });
  }

  /** Handles the result of a task, if one ends within the wait. */
  boolean awaitOne(long millis) throws IOException {
    try {
      Future<Runnable> done = ended.poll(millis, TimeUnit.MILLISECONDS);
      if (done == null) {
        return false;
      }
      running--;
      done.get().run();
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while sampling");
    } catch (ExecutionException e) {
      throw new IllegalStateException("a Spark task failed", e.getCause());
    }
  }

  @Override
  public void close() {
    waiters.shutdownNow();
    if (running > 0 && !spark.sc().isStopped()) {
      spark.cancelJobGroup(group);
    }
  }
}
