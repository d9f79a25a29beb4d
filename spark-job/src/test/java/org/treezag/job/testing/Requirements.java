package org.treezag.job.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from outside the checkout. Without it the test is skipped, or fails in CI. */
public final class Requirements {
  private Requirements() {}

  public static Path checkout() {
    return Path.of(System.getProperty("treezag.root", "..")).toAbsolutePath().normalize();
  }

  /** A file of the shared reference data, such as {@code data/paper/infinitesites-default.dat}. */
  public static Path sharedFile(String name) {
    Path shared = Path.of(System.getProperty("treezag.shared", "../../shared"));
    Path file = shared.resolve(name).toAbsolutePath().normalize();
    require(Files.exists(file), file + " is missing");
    return file;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name + " is not installed");
    return found.orElseThrow();
  }

  public static void require(boolean met, String lack) {
    if (Boolean.getBoolean("treezag.requireAll")) {
      assertTrue(met, lack);
    } else if (!met) {
      System.err.println("Skipping a test: " + lack);
      Assumptions.abort(lack);
    }
  }
}
