package org.treezag.job.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treezag.job.sweep.ModelChoice;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that name a model: {@code --model}, and one for each of its keys. */
final class ModelOptions {

  private static final Map<String, String> HELP =
      Map.ofEntries(
          Map.entry("kappa", "K hky: the transition rate ratio."),
          Map.entry("frequencies", "A,C,G,T hky and gtr: the base frequencies."),
          Map.entry("rates", "AC,AG,AT,CG,CT,GT gtr: the relative rates."),
          Map.entry("gamma-shape", "A The shape of the gamma law of rates over sites."),
          Map.entry("gamma-categories", "K Its number of categories (default: 4)."),
          Map.entry("invariant", "P The share of sites that never change."),
          Map.entry("clock-rate", "R Substitutions per site per year."),
          Map.entry("population", "KIND constant (default), exponential or skygrid."),
          Map.entry("pop-size", "N Effective size times generation time, at the latest sample."),
          Map.entry("growth-rate", "G exponential: the rate of growth, per year on a clock."),
          Map.entry("grid-cells", "K skygrid: the number of sizes."),
          Map.entry("grid-span", "T skygrid: the time at which the last size starts."),
          Map.entry("precision", "P skygrid: how alike neighbouring sizes are."),
          Map.entry("alphabet", "SYMBOLS matrix: one letter or digit for each state."),
          Map.entry("jumps", "ROWS matrix: the jump probabilities, as in '0,1;0.5,0.5'."));

  @Option(
      names = "--model",
      paramLabel = "M",
      description =
          "infinite-sites, two-state, jc69, hky, gtr or matrix. Below, a number fixes a parameter,"
              + " a prior such as 'lognormal(1, 2)' samples it, and estimate samples it under a"
              + " default prior.")
  private @Nullable String model;

  private final KeyOptions keys = new KeyOptions();

  @Spec(Spec.Target.MIXEE)
  void addKeysTo(CommandSpec command) {
    keys.addTo(command, ModelChoice.KEYS, HELP);
  }

  /** The value of each key that was given. */
  Map<String, String> values() {
    return keys.values();
  }

  /** The model that the user chose, or null if they left it open. */
  @Nullable ModelChoice toChoice() {
    return model == null ? null : ModelChoice.ofFlags(model, values());
  }
}
