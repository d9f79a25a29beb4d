package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.FaultyDisk;
import org.treezag.job.testing.Sweeps;

class CommitterTest {
  /** Holds up a run's first commit of progress until more slices have started than it has cores. */
  public static final class StalledDisk extends RawLocalFileSystem {
    private static final Semaphore SEGMENTS = new Semaphore(0);
    private static volatile boolean overtaken;

    @Override
    public FSDataOutputStream create(
        org.apache.hadoop.fs.Path path,
        boolean overwrite,
        int buffer,
        short replication,
        long blockSize,
        Progressable progress)
        throws IOException {
      if (path.getName().startsWith("segment-")) {
        SEGMENTS.release();
      } else if (path.getName().equals("manifest-000000000002")) {
        SEGMENTS.drainPermits();
        try {
          // The minute is only so that a failure ends.
          overtaken = SEGMENTS.tryAcquire(slices(), 1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
          throw new InterruptedIOException();
        }
      }
      return super.create(path, overwrite, buffer, replication, blockSize, progress);
    }
  }

  @TempDir Path folder;

  @Test
  void slicesGoOnStartingWhileAManifestIsWritten() throws IOException {
    Path sweep = Sweeps.write(folder, Sweeps.MIXED);
    Map<String, String> disk = FaultyDisk.inPlaceOfTheLocalDisk(StalledDisk.class);
    disk.forEach(System::setProperty);
    try {
      Sweeps.run(
          sweep,
          folder.resolve("out"),
          "chains=" + 10 * slices(),
          "vars.samplers=[zigzag]",
          "vars.length=20",
          "checkpoint-interval=1ms");
    } finally {
      disk.keySet().forEach(System::clearProperty);
    }
    assertTrue(StalledDisk.overtaken);
  }

  private static int slices() {
    return Runtime.getRuntime().availableProcessors() + 2;
  }
}
