package org.treezag.job.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.treezag.job.store.Version;

/** The archive that the build made, unpacked once outside the checkout. */
public final class Archive {
  private static Path unpacked;

  private Archive() {}

  public static synchronized Path home() throws IOException, InterruptedException {
    if (unpacked == null) {
      String name = "treezag-" + Version.number();
      Path zip = Requirements.checkout().resolve("spark-job/target/" + name + ".zip");
      Path folder = Files.createTempDirectory("treezag archive");
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
      Child.runProgram(folder, "unzip", "-q", zip.toString());
      unpacked = folder.resolve(name);
    }
    return unpacked;
  }

  public static Path script(String name) throws IOException, InterruptedException {
    return home().resolve("submit-scripts").resolve(name);
  }
}
