package org.treezag.job.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treezag.job.sweep.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    header = "Run a sweep, and write its tables and report.",
    description = {
      "Run again on the same folder, it does only what is missing: it continues after an"
          + " interruption, and adds new cells and chains."
    },
    footerHeading = "%nExample:%n",
    footer = "  treezag run conf/quickstart.conf --out results --set chains=8")
final class RunCommand extends Subcommand {
  @Mixin private SweepOptions sweep = new SweepOptions();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "The result folder: a path or a Hadoop URI. It must be new, empty, or hold earlier results.")
  private String folder = "";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master, such as local[4]. By default, all local cores.")
  private @Nullable String master;

  /** For submit-scripts/submit: prepare a jar for cluster mode, and write its URI to this file. */
  @Option(names = "--stage", hidden = true)
  private @Nullable Path stagedUriFile;

  /** For submit-scripts/submit: end as did the driver that ran the staged jar of this name. */
  @Option(names = "--collect", hidden = true)
  private @Nullable String stagedJar;

  @Override
  public Integer call() throws IOException {
    if (stagedJar != null) {
      return RemoteDriver.collect(folder, stagedJar, out(), err());
    }
    Optional<ShippedPlan> shipped = ShippedPlan.read();
    if (shipped.isPresent()) {
      return RemoteDriver.drive(
          (out, err) -> run(shipped.get().plan(), out, err),
          folder,
          shipped.get().jar(),
          out(),
          err());
    }
    Plan plan = sweep.load();
    if (stagedUriFile != null) {
      Files.writeString(stagedUriFile, ShippedPlan.stage(plan, folder));
      return 0;
    }
    return run(plan, out(), err());
  }

  private int run(Plan plan, PrintWriter out, PrintWriter err) throws IOException {
    return SweepRun.execute(
        plan,
        folder,
        master,
        err,
        outcome -> {
          SummaryTable.print(outcome, out);
          out.flush();
        });
  }
}
