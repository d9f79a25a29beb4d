package org.treezag.job.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.treezag.internal.prior.Prior;
import org.treezag.job.report.Wording;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.model.Model;

/** Says when an answer rests on a prior more than on the data. */
final class PriorWarnings {
  private static final double LARGEST_SHIFT = 0.25;
  private static final double WIDEST_RATIO = 100;

  private PriorWarnings() {}

  static List<String> of(Inference inference, Draws draws, Wording wording, List<String> leading) {
    List<String> warnings = new ArrayList<>();
    Model model = inference.model();
    for (String key : Model.keys()) {
      String value = model.value(key).orElse("");
      String statistic = key.replace('-', '_');
      boolean drawn = draws.has(statistic) || (key.equals("pop-size") && draws.has("theta"));
      if (!drawn || !ModelChoice.isWord(value)) {
        continue;
      }
      Prior prior = Prior.parse(key, value);
      double[] parameter = draws.has(statistic) ? draws.of(statistic) : draws.sizes(model);
      if (key.equals("clock-rate") && hasLearntLittle(parameter, prior)) {
        warnings.add(
            ("the dates say little about the clock rate, so the answer rests on its prior, %s."
                    + " If you know the rate, give it with --clock-rate.")
                .formatted(value));
      } else if (inference.asked().leaves(key) && prior.highest() > 1) {
        String moved = "";
        double furthest = LARGEST_SHIFT;
        for (String answer : leading) {
          double shift = PriorInfluence.shift(draws.of(answer), parameter, prior::log);
          moved = shift > furthest ? answer : moved;
          furthest = Math.max(furthest, shift);
        }
        if (!moved.isEmpty()) {
          warnings.add(
              String.format(
                  Locale.ROOT,
                  "the answer rests on the default prior of %s, %s: scaled tenfold, it would move"
                      + " the median of the %s by about %.1f sd. Give your own with --%s.",
                  key,
                  value,
                  wording.name(moved),
                  furthest,
                  key));
        }
      }
    }
    return warnings;
  }

  /** Compares the 95% intervals of the posterior and the prior, on a log scale. */
  private static boolean hasLearntLittle(double[] rates, Prior prior) {
    double ratio = StatUtils.percentile(rates, 97.5) / StatUtils.percentile(rates, 2.5);
    return ratio > Math.min(WIDEST_RATIO, Math.sqrt(prior.quantile(0.975) / prior.quantile(0.025)));
  }
}
