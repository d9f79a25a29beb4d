package org.treezag.job.testing;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * The local file system, except that it never renames, and fails half way through a chosen write.
 */
public final class FaultyDisk extends RawLocalFileSystem {
  public enum Fault {
    /** That one write fails. */
    HICCUP,
    /** That write and all later ones fail. */
    FULL,
    /** The process ends there, as if killed. */
    CRASH
  }

  public static final int CRASH_STATUS = 137;

  private static final Map<String, String> INSTALL = inPlaceOfTheLocalDisk(FaultyDisk.class);

  private static final String PLAN = "treezag.fault";
  private static final AtomicInteger MATCHES = new AtomicInteger();
  private static volatile boolean struck;

  /** The system properties that put a class in the place of Hadoop's local file system. */
  public static Map<String, String> inPlaceOfTheLocalDisk(
      Class<? extends RawLocalFileSystem> disk) {
    return Map.of(
        "spark.hadoop.fs.file.impl",
        disk.getName(),
        "spark.hadoop.fs.file.impl.disable.cache",
        "true");
  }

  /** The system properties that make the nth file whose path contains {@code name} fail. */
  public static Map<String, String> properties(Fault fault, String name, int nth) {
    Map<String, String> properties = new HashMap<>(INSTALL);
    properties.put(PLAN, fault + "," + name + "," + nth);
    return properties;
  }

  public static void arm(Fault fault, String name, int nth) {
    MATCHES.set(0);
    struck = false;
    properties(fault, name, nth).forEach(System::setProperty);
  }

  /** Mends the disk, and returns whether the fault had struck. */
  public static boolean disarm() {
    INSTALL.keySet().forEach(System::clearProperty);
    System.clearProperty(PLAN);
    return struck;
  }

  @Override
  public boolean rename(Path from, Path to) {
    throw new AssertionError("renamed " + from);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      boolean overwrite,
      int buffer,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    FSDataOutputStream real =
        super.create(path, overwrite, buffer, replication, blockSize, progress);
    String[] plan = System.getProperty(PLAN, "").split(",");
    if (plan.length < 3) {
      return real;
    }
    Fault fault = Fault.valueOf(plan[0]);
    boolean chosen =
        path.toString().contains(plan[1]) && MATCHES.incrementAndGet() == Integer.parseInt(plan[2]);
    if (!chosen && !(struck && fault == Fault.FULL)) {
      return real;
    }
    struck = true;
    return new FSDataOutputStream(
        new FilterOutputStream(real) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            real.write(bytes, offset, length / 2);
            real.flush();
            if (fault == Fault.CRASH) {
              Runtime.getRuntime().halt(CRASH_STATUS);
            }
            throw new IOException("No space left on device");
          }
        },
        null);
  }
}
