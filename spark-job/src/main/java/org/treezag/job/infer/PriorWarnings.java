package org.treezag.job.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.treezag.internal.prior.Prior;
import org.treezag.job.report.Wording;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.model.Model;

/** Says when an answer rests on a prior more than on the data. */
final class PriorWarnings {
  private static final double LARGEST_SHIFT = 0.25;
  private static final double WIDEST_RATIO = 100;

  /** How far, in its sds, the median of a statistic would move. */
  private record Shift(String statistic, double size) {
    String text(Wording wording) {
      return String.format(
          Locale.ROOT, "the median of the %s by about %.1f sd", wording.name(statistic), size);
    }
  }

  private PriorWarnings() {}

  static List<String> of(
      Model model, ModelChoice asked, Draws draws, Wording wording, List<String> statistics) {
    List<String> answers = new ArrayList<>(wording.leading(statistics));
    statistics.stream().filter(name -> name.startsWith("log_pop_size_")).forEach(answers::add);
    List<String> warnings = new ArrayList<>();
    for (String key : Model.keys()) {
      String value = model.value(key).orElse("");
      String statistic = key.replace('-', '_');
      if (!draws.has(statistic) || !ModelChoice.isWord(value)) {
        continue;
      }
      Prior prior = Prior.parse(key, value);
      double[] parameter = draws.of(statistic);
      if (key.equals("clock-rate") && hasLearntLittle(parameter, prior)) {
        warnings.add(
            ("the dates say little about the clock rate, so the answer rests on its prior, %s."
                    + " If you know the rate, give it with --clock-rate.")
                .formatted(value));
      } else if (asked.leaves(key) && prior.highest() > 1) {
        String moves =
            "scaled tenfold, the default prior of %s, %s, would move ".formatted(key, value);
        largest(answers, draws, parameter, prior)
            .map(
                shift ->
                    "the answer rests on a prior: "
                        + moves
                        + shift.text(wording)
                        + ". Give your own with --"
                        + key
                        + ".")
            .or(
                () ->
                    largest(statistics, draws, parameter, prior)
                        .map(
                            shift ->
                                moves
                                    + shift.text(wording)
                                    + ", but no main estimate by a quarter of one."))
            .ifPresent(warnings::add);
      }
    }
    return warnings;
  }

  /** The largest shift among some statistics, if it is one to warn of. */
  private static Optional<Shift> largest(
      List<String> statistics, Draws draws, double[] parameter, Prior prior) {
    return statistics.stream()
        .map(name -> new Shift(name, PriorInfluence.shift(draws.of(name), parameter, prior::log)))
        .filter(shift -> shift.size() > LARGEST_SHIFT)
        .max(Comparator.comparingDouble(Shift::size));
  }

  /** Compares the 95% intervals of the posterior and the prior, on a log scale. */
  private static boolean hasLearntLittle(double[] rates, Prior prior) {
    double ratio = StatUtils.percentile(rates, 97.5) / StatUtils.percentile(rates, 2.5);
    return ratio > Math.min(WIDEST_RATIO, Math.sqrt(prior.quantile(0.975) / prior.quantile(0.025)));
  }
}
