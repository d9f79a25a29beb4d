package org.treezag.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.treezag.job.testing.Requirements;

/** Runs the formatter, linter and type checker of {@code package.json} on the report's scripts. */
class ScriptChecksTest {
  private final Path module = Requirements.checkout().resolve("spark-job");

  @Test
  void scriptsAreFormattedLintedAndTyped() throws Exception {
    Path installed = module.resolve("node_modules/.package-lock.json");
    FileTime wanted = Files.getLastModifiedTime(module.resolve("package-lock.json"));
    if (!Files.exists(installed) || Files.getLastModifiedTime(installed).compareTo(wanted) < 0) {
      npm("ci", "--ignore-scripts");
    }
    npm("run", "check");
  }

  private void npm(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Requirements.program("npm").toString()));
    command.addAll(List.of(arguments));
    Process npm =
        new ProcessBuilder(command).directory(module.toFile()).redirectErrorStream(true).start();
    String output = new String(npm.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, npm.waitFor(), output);
  }
}
