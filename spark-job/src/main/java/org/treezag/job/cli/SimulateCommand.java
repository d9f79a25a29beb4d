package org.treezag.job.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.simulate.Simulation;
import org.treezag.internal.text.Numbers;
import org.treezag.job.export.DataWriter;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.job.sweep.SimulationRecipe;
import org.treezag.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    header = "Write one simulated data set to standard output.",
    description =
        "DNA and dated samples are written as FASTA, and anything else as a haplotype table.",
    sortOptions = false)
final class SimulateCommand extends Subcommand {
  private static final int DIGITS = 6;

  @Option(names = "--n", paramLabel = "N", required = true, description = "The sample size.")
  private int samples;

  @Option(
      names = "--theta",
      paramLabel = "X",
      description = "Theta for the whole locus, or a proper prior to draw it from. Not on a clock.")
  private @Nullable String theta;

  @Option(
      names = "--span",
      paramLabel = "YEARS",
      description =
          "Spread the samples evenly over this many years, with their dates in their names.")
  private double span;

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
    Model built = choice.build();
    if (built.mutations().isInfiniteSites() && sites != null) {
      note(List.of("--sites has no effect under infinite-sites"));
    }
    SimulationRecipe recipe = SimulationRecipe.of(built, samples, theta, sites, span);
    if (!recipe.model().equals(built.toString())) {
      note(List.of("with its defaults, the model is " + recipe.model()));
    }
    Simulation simulation = recipe.simulate(seed);
    DataWriter.write(simulation.data(), out());
    out().flush();
    err()
        .println(
            "true theta %s, true height %s"
                .formatted(
                    Numbers.join(Numbers.round(simulation.theta(), DIGITS)),
                    Numbers.join(Numbers.round(simulation.height(), DIGITS))));
    simulation
        .truth()
        .forEach(
            (name, value) ->
                err()
                    .println(
                        "true "
                            + name
                            + " "
                            + Numbers.join(
                                Numbers.round(value, name.equals("root_date") ? 9 : DIGITS))));
    return 0;
  }
}
