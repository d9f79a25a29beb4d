package org.treezag.job.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;
import org.treezag.job.sweep.ModelChoice;
import picocli.CommandLine.Option;

/** The options that name a mutation model and its parameters. */
final class ModelOptions {
  @Option(
      names = "--model",
      paramLabel = "M",
      description = "infinite-sites, two-state, jc69, hky, gtr or matrix.")
  private @Nullable String model;

  @Option(names = "--kappa", paramLabel = "K", description = "hky: the transition rate ratio.")
  private @Nullable String kappa;

  @Option(
      names = "--frequencies",
      paramLabel = "A,C,G,T",
      description = "hky and gtr: the base frequencies.")
  private @Nullable String frequencies;

  @Option(
      names = "--rates",
      paramLabel = "AC,AG,AT,CG,CT,GT",
      description = "gtr: the relative rates.")
  private @Nullable String rates;

  @Option(
      names = "--alphabet",
      paramLabel = "SYMBOLS",
      description = "matrix: one letter or digit for each state.")
  private @Nullable String alphabet;

  @Option(
      names = "--jumps",
      paramLabel = "ROWS",
      description = "matrix: the jump probabilities, as in '0,1;0.5,0.5'.")
  private @Nullable String jumps;

  /** The model that the user chose, or null if they left it open. */
  @Nullable ModelChoice toChoice() {
    ModelChoice choice =
        model == null
            ? null
            : new ModelChoice(
                model,
                kappa == null ? null : Double.valueOf(Numbers.parse("--kappa", kappa)),
                frequencies == null ? null : numbers("--frequencies", frequencies),
                rates == null ? null : numbers("--rates", rates),
                alphabet,
                jumps == null
                    ? null
                    : Arrays.stream(jumps.split(";")).map(row -> numbers("--jumps", row)).toList());
    Map<String, Boolean> given = new LinkedHashMap<>();
    given.put("kappa", kappa != null);
    given.put("frequencies", frequencies != null);
    given.put("rates", rates != null);
    given.put("alphabet", alphabet != null);
    given.put("jumps", jumps != null);
    for (Map.Entry<String, Boolean> parameter : given.entrySet()) {
      if (parameter.getValue() && (choice == null || !choice.takes(parameter.getKey()))) {
        throw new BadInputException(
            "--" + parameter.getKey() + " needs a --model that has this parameter");
      }
    }
    return choice;
  }

  private static List<Double> numbers(String option, String list) {
    return Arrays.stream(Numbers.split(option, list)).boxed().toList();
  }
}
