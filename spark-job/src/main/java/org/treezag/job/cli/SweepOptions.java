package org.treezag.job.cli;

import java.util.ArrayList;
import java.util.List;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SweepFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that read a sweep file. */
final class SweepOptions {
  @Parameters(paramLabel = "SWEEP", description = "The sweep file.")
  private String sweep = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the sweep file. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  Plan load() {
    return SweepFile.load(sweep, overrides);
  }
}
