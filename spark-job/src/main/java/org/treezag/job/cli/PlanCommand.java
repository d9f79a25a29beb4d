package org.treezag.job.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SweepFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "plan", header = "Check a sweep, and list the cells and chains it expands to.")
final class PlanCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "SWEEP", description = "The sweep file.")
  private String sweep = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the sweep file. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(names = "--chains", description = "Also list each chain's id and seed.")
  private boolean chains;

  @Override
  public Integer call() {
    Plan plan = SweepFile.load(sweep, overrides);
    plan.notes().forEach(note -> spec.commandLine().getErr().println("note: " + note));
    PrintWriter out = spec.commandLine().getOut();
    PlanListing.write(plan, chains, out);
    out.flush();
    return 0;
  }
}
