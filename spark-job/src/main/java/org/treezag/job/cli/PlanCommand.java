package org.treezag.job.cli;

import org.treezag.job.run.MemoryNeed;
import org.treezag.job.sweep.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "plan", header = "Check a sweep, and list the cells and chains it expands to.")
final class PlanCommand extends Subcommand {
  @Mixin private SweepOptions sweep = new SweepOptions();

  @Option(names = "--chains", description = "Also list each chain's id and seed.")
  private boolean chains;

  @Override
  public Integer call() {
    Plan plan = sweep.load();
    note(plan.notes());
    plan.warnings().forEach(warning -> err().println("Warning: " + warning));
    note(MemoryNeed.warnings(plan, Runtime.getRuntime().maxMemory()));
    PlanListing.write(plan, chains, out());
    return 0;
  }
}
