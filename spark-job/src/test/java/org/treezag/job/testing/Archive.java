package org.treezag.job.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
      String unzip = Requirements.program("unzip").toString();
      Path folder = Files.createTempDirectory("treezag archive");
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
      Child.run(folder, Map.of(), List.of(unzip, "-q", zip.toString())).expect(0);
      unpacked = folder.resolve(name);
    }
    return unpacked;
  }

  public static Path script(String name) throws IOException, InterruptedException {
    return home().resolve("submit-scripts").resolve(name);
  }
}
