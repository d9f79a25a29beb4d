package org.treezag.job.spark;

import java.io.File;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.treezag.job.input.HadoopAccess;

/**
 * The process's Spark application, started on first use. Sampling needs only the context; the
 * session, which takes seconds more, is made when a query asks for it.
 */
public final class SparkRuntime {
  private static @Nullable JavaSparkContext context;
  private static @Nullable SparkSession session;

  private SparkRuntime() {}

  /**
   * The running context, or a new one.
   *
   * @param master null for the one that spark-submit was given, or else all local cores
   */
  public static synchronized JavaSparkContext context(@Nullable String master) {
    if (context == null) {
      context = new JavaSparkContext(configuration(master));
      // Spark reads only some of the variables, and 3.5 fewer than 4.
      HadoopAccess.overrides().forEach(context.hadoopConfiguration()::set);
    }
    return context;
  }

  public static synchronized SparkSession session() {
    if (session == null) {
      int cores = context(null).defaultParallelism();
      SparkSession.Builder builder = SparkSession.builder();
      if (!context(null).getConf().contains("spark.sql.shuffle.partitions")) {
        builder.config("spark.sql.shuffle.partitions", 2L * cores);
      }
      session = builder.getOrCreate();
    }
    return session;
  }

  public static synchronized void stop() {
    if (context != null) {
      context.stop();
    }
    context = null;
    session = null;
  }

  private static SparkConf configuration(@Nullable String master) {
    SparkConf conf = new SparkConf();
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", "treezag")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing("spark.sql.warehouse.dir", scratchWarehouse())
        // On by default in Spark 4 and off in 3.5; a query must mean the same on both.
        .set("spark.sql.ansi.enabled", "true")
        // Kryo cannot rebuild records, and nothing bulky passes through the serializer.
        .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
        // Slices are bounded in time, so a second copy gains nothing, and one that outlived its
        // job could leave a stray file in a table.
        .set("spark.speculation", "false");
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.ui.enabled", "false")
          // A task that runs out of memory should fail and be explained, not end the process.
          .setIfMissing("spark.executor.killOnFatalError.depth", "0")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    if (!conf.contains("spark.jars")
        && !conf.contains("spark.submit.deployMode")
        && !conf.get("spark.master").matches("local(\\[.*)?")) {
      // Started by the launcher, not by spark-submit, so nobody else sends our code to executors.
      for (String escapedPath : JavaSparkContext.jarOfClass(SparkRuntime.class)) {
        conf.set("spark.jars", "file:" + escapedPath);
      }
    }
    return conf;
  }

  /** Queries make no tables, but Spark would still create this folder in the user's directory. */
  private static String scratchWarehouse() {
    return new File(System.getProperty("java.io.tmpdir"), "treezag-warehouse").toURI().toString();
  }
}
