package org.treezag.job.cli;

import java.io.IOException;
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

  @Override
  public Integer call() throws IOException {
    Optional<Plan> shipped = ShippedPlan.read();
    Plan plan = shipped.isPresent() ? shipped.get() : sweep.load();
    if (stagedUriFile != null) {
      Files.writeString(stagedUriFile, ShippedPlan.stage(plan, folder));
      return 0;
    }
    return SweepRun.execute(
        plan,
        folder,
        master,
        err(),
        outcome -> {
          SummaryTable.print(outcome, out());
          out().flush();
        });
  }
}
