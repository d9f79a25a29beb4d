package org.treezag.job.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.simulate.Simulation;
import org.treezag.internal.text.Numbers;
import org.treezag.job.export.DataWriter;
import org.treezag.job.sweep.Decimals;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.job.sweep.SimulationRecipe;
import org.treezag.model.MutationModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    header = "Write one simulated data set to standard output.",
    description = "DNA is written as FASTA, and anything else as a haplotype table.",
    sortOptions = false)
final class SimulateCommand implements Callable<Integer> {
  private static final int DIGITS = 6;

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Option(names = "--n", paramLabel = "N", required = true, description = "The sample size.")
  private int samples;

  @Option(
      names = "--theta",
      paramLabel = "X",
      required = true,
      description = "Theta for the whole locus, or a proper prior to draw it from.")
  private String theta = "";

  @Option(
      names = "--sites",
      paramLabel = "S",
      description = "The length of the locus, for every model but infinite-sites.")
  private @Nullable Integer sites;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 1).")
  private long seed = 1;

  @Mixin private ModelOptions model = new ModelOptions();

  @Override
  public Integer call() {
    ModelChoice choice = model.toChoice();
    if (choice == null) {
      throw new BadInputException("simulate needs a --model");
    }
    MutationModel built = choice.build();
    PrintWriter err = spec.commandLine().getErr();
    if (built.isInfiniteSites() && sites != null) {
      err.println("note: --sites has no effect under infinite-sites");
    }
    Simulation simulation = SimulationRecipe.of(built, samples, theta, sites).simulate(seed);
    PrintWriter out = spec.commandLine().getOut();
    DataWriter.write(simulation.data(), out);
    out.flush();
    err.println(
        "true theta %s, true height %s"
            .formatted(
                Numbers.join(Decimals.round(simulation.theta(), DIGITS)),
                Numbers.join(Decimals.round(simulation.height(), DIGITS))));
    return 0;
  }
}
