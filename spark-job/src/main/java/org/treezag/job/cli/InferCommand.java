package org.treezag.job.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.treezag.job.infer.Answer;
import org.treezag.job.infer.Inference;
import org.treezag.job.infer.Request;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.sweep.StoppingRule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "infer",
    header = "Estimate theta and the tree's height from one data set, with nothing to tune.",
    description = "Without --model, the model is chosen to suit the file.",
    sortOptions = false)
final class InferCommand extends Subcommand {
  @Option(names = "--out", paramLabel = "DIR", required = true, description = "The result folder.")
  private String folder = "";

  @Option(
      names = "--prior",
      paramLabel = "P",
      description =
          "The prior on theta: flat (default), gamma(shape, rate), lognormal(mu, sigma) or"
              + " uniform(low, high).")
  private String prior = "flat";

  @Option(
      names = "--sampler",
      paramLabel = "S",
      description = "gibbs-zigzag (default), zigzag, hybrid or metropolis.")
  private String sampler = "gibbs-zigzag";

  @Option(
      names = "--ess",
      paramLabel = "N",
      description = "The effective sample size to reach (default: ${DEFAULT-VALUE}).")
  private int ess = StoppingRule.DEFAULT_TARGET_ESS;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 1).")
  private long seed = 1;

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private DataOptions data = new DataOptions();

  @Override
  public Integer call() throws IOException {
    Inference inference =
        Inference.of(
            new Request(
                data.location(),
                data.toReadOptions(),
                model.toChoice(),
                prior,
                sampler,
                ess,
                seed));
    out().println(inference.assumptions());
    out().flush();
    return SweepRun.execute(
        inference.plan(),
        folder,
        null,
        err(),
        outcome -> {
          out().print(Answer.of(outcome, inference, folder, save(inference)));
          out().flush();
        });
  }

  private String save(Inference inference) {
    try {
      return ResultFolder.open(folder).writeInferSweep(inference.sweep());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
