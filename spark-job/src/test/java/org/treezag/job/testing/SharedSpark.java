package org.treezag.job.testing;

import org.apache.spark.sql.SparkSession;
import org.treezag.job.spark.SparkRuntime;

/** The one Spark session that all tests, and the commands they call, share. */
public final class SharedSpark {
  private SharedSpark() {}

  public static SparkSession session() {
    return SparkRuntime.session();
  }
}
