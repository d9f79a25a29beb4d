package org.treezag.job.infer;

import java.util.List;
import org.treezag.data.Alignment;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.text.Numbers;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.Locus;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/** What {@code infer} read and assumed, as it tells the user before it samples. */
final class Assumptions {
  private static final List<String> COUNTED = List.of("kappa", "rates");

  private Assumptions() {}

  static String data(Locus locus, Alignment data) {
    return "Data     %s (%s): %s samples, %s sites, %s of them segregating\n"
            .formatted(
                locus.source(), locus.format(), data.n(), data.sites(), data.segregatingSites())
        + data.times().map(Assumptions::times).orElse("");
  }

  private static String times(SamplingTimes times) {
    TimeRange all = TimeRange.of(times);
    long partial = all.partial();
    String range =
        times.isCalendar()
            ? "Dates    " + Dates.text(all.low(), 0) + " to " + Dates.text(all.lastMoment(), 0)
            : "Ages     " + Numbers.join(all.low()) + " to " + Numbers.join(all.high()) + " years";
    return range
        + (partial > 0 ? ", with " + Plural.of(partial, "interval") + " sampled within\n" : "\n");
  }

  /**
   * The model, where {@code resolved} has all that {@code suited} leaves to defaults, and {@code
   * given} says where its numbers came from.
   */
  static String model(SuitedModel suited, Model resolved, ThetaPrior prior, String given) {
    ModelChoice asked = suited.choice();
    StringBuilder text =
        new StringBuilder("Model    " + asked.name() + ", " + suited.reason() + "\n");
    for (String key : Model.keys()) {
      String value = resolved.value(key).orElse("");
      if (!value.isEmpty() && !key.equals("population")) {
        text.append(
            "         %s = %s (%s)\n"
                .formatted(label(key, value), value, origin(asked, key, value, given)));
      }
    }
    if (!resolved.isOnClock()) {
      return text
          + "Prior    "
          + prior
          + " on theta\n"
          + "Tree     Kingman's coalescent: constant population size, no recombination, one"
          + " sampling time\n";
    }
    String population =
        switch (resolved.value("population").orElse("constant")) {
          case "constant" -> "a constant population size";
          case "exponential" -> "exponential growth or decline";
          default -> "a population size that changes on a grid of times";
        };
    return text
        + "Tree     The coalescent with "
        + population
        + ", a strict clock, no recombination\n";
  }

  private static String label(String key, String value) {
    return switch (ModelChoice.isWord(value) ? "" : key) {
      case "rates" -> "rates of AC, AG, AT, CG, CT, GT";
      case "frequencies" -> "frequencies of A, C, G, T";
      default -> key;
    };
  }

  private static String origin(ModelChoice asked, String key, String value, String given) {
    if (ModelChoice.isWord(value)) {
      return asked.leaves(key) ? "sampled, under this default prior" : "sampled, as asked";
    }
    if (!asked.leaves(key)) {
      return given;
    }
    if (COUNTED.contains(key)) {
      return "estimated from the data, then held fixed";
    }
    return key.equals("frequencies") ? "observed" : "chosen to suit the data";
  }
}
