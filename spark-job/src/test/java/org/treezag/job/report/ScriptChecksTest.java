package org.treezag.job.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Requirements;

/** Runs the formatter, linter and type checker of {@code package.json} on the report's scripts. */
class ScriptChecksTest {
  private final Path module = Requirements.checkout().resolve("spark-job");

  @Test
  void scriptsAreFormattedLintedAndTyped(@TempDir Path scratch) throws Exception {
    Path installed = module.resolve("node_modules/.package-lock.json");
    FileTime wanted = Files.getLastModifiedTime(module.resolve("package-lock.json"));
    if (!Files.exists(installed) || Files.getLastModifiedTime(installed).compareTo(wanted) < 0) {
      Child.runProgram(scratch, "npm", "--prefix", module.toString(), "ci", "--ignore-scripts");
    }
    Child.runProgram(scratch, "npm", "--prefix", module.toString(), "run", "check");
  }
}
