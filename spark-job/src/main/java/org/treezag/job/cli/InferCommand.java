package org.treezag.job.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.treezag.job.infer.Answer;
import org.treezag.job.infer.Draws;
import org.treezag.job.infer.EarlierRun;
import org.treezag.job.infer.Inference;
import org.treezag.job.infer.Request;
import org.treezag.job.query.Results;
import org.treezag.job.run.Outcome;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.sweep.StoppingRule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "infer",
    header =
        "Estimate theta, or dates and population sizes, from one data set, with nothing to tune.",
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
              + " uniform(low, high). With dates or a clock, use --pop-size instead.")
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

  @Option(names = "--chains", paramLabel = "N", description = "The number of chains (default: 4).")
  private int chains = 4;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master, such as local[4]. By default, all local cores.")
  private @Nullable String master;

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private DataOptions data = new DataOptions();

  private String sweepFile = "";

  @Override
  public Integer call() throws IOException {
    Request request =
        new Request(
            data.location(),
            data.toReadOptions(),
            model.toChoice(),
            model.values(),
            prior,
            sampler,
            chains,
            ess,
            seed);
    Inference inference = Inference.of(request, EarlierRun.in(folder));
    out().println(inference.assumptions());
    out().flush();
    return SweepRun.execute(
        inference.plan(),
        folder,
        master,
        err(),
        new SweepRun.Steps() {
          @Override
          public void claimed(ResultFolder results) throws IOException {
            sweepFile = results.writeInferSweep(inference.sweep());
          }

          @Override
          public void answer(Outcome outcome) throws IOException {
            out()
                .print(Answer.of(outcome, inference, draws(inference, outcome), folder, sweepFile));
            out().flush();
          }
        });
  }

  private Draws draws(Inference inference, Outcome outcome) throws IOException {
    if (!inference.needsDraws() || outcome.failedChains() > 0) {
      return Draws.NONE;
    }
    try (Results results = Results.open(folder, err())) {
      return Draws.read(results.spark(), outcome.summary());
    }
  }
}
