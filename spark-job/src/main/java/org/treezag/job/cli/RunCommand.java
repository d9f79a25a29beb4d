package org.treezag.job.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SweepFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    header = "Run a sweep, and write its tables and report.",
    description = {
      "Run again on the same folder, it does only what is missing: it continues after an"
          + " interruption, and adds new cells and chains."
    },
    footerHeading = "%nExample:%n",
    footer = "  treezag run conf/quickstart.conf --out results --set chains=8")
final class RunCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "SWEEP", description = "The sweep file.")
  private String sweep = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "The result folder: a path or a Hadoop URI. It must be new, empty, or hold earlier results.")
  private String out = "";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master, such as local[4]. By default, all local cores.")
  private @Nullable String master;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the sweep file. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  /** For submit-scripts/submit: prepare a jar for cluster mode, and write its URI to this file. */
  @Option(names = "--stage", hidden = true)
  private @Nullable Path stagedUriFile;

  @Override
  public Integer call() throws IOException {
    Optional<Plan> shipped = ShippedPlan.read();
    Plan plan = shipped.isPresent() ? shipped.get() : SweepFile.load(sweep, overrides);
    if (stagedUriFile != null) {
      Files.writeString(stagedUriFile, ShippedPlan.stage(plan, out));
      return 0;
    }
    PrintWriter stdout = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    return SweepRun.execute(
        plan,
        out,
        master,
        err,
        outcome -> {
          SummaryTable.print(outcome, stdout);
          stdout.flush();
        });
  }
}
