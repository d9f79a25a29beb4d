package org.treezag.job.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "treezag",
    description = "Bayesian inference on coalescent trees with the zig-zag process.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      PlanCommand.class,
      CheckCommand.class,
      SimulateCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }
}
