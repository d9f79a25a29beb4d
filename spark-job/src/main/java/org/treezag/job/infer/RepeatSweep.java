package org.treezag.job.infer;

import com.typesafe.config.ConfigUtil;
import java.util.Arrays;
import org.treezag.chain.Sampler;
import org.treezag.data.Alignment;
import org.treezag.internal.parameter.BasicModels;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Location;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/**
 * The one-cell sweep that {@code infer} runs, with every choice written out.
 *
 * @param firstLength the length at which the stopping rule is first tested, in process time
 * @param burnIn as a share of the length
 */
record RepeatSweep(String header, long firstLength, double burnIn) {
  private static final String HEADER =
      "# `treezag run` with this file repeats or continues the run of `treezag infer`.";
  private static final long MAX_LENGTH = 1_000_000;

  /** The scans that {@code metropolis} gets in place of one unit of process time. */
  private static final long SCANS_PER_UNIT = 20;

  /** Samples times varying sites, from which a step takes milliseconds. */
  private static final long LARGE = 50_000;

  /** The sweep that suits this model and data. */
  static RepeatSweep of(Model model, Alignment data, boolean continuesEarlierRun) {
    // The burn-in enters the ids, so it stays as it was for the models that have older folders.
    if (BasicModels.include(model) || (long) data.n() * data.segregatingSites() < LARGE) {
      return new RepeatSweep(continuesEarlierRun ? EarlierRun.HEADER : HEADER, 2_000, 0.1);
    }
    // The moves still get 300 steps to adapt in.
    return new RepeatSweep(HEADER, 600, 0.25);
  }

  String text(Request request, ModelChoice model, ThetaPrior prior, Sampler sampler) {
    long scale = sampler == Sampler.METROPOLIS ? SCANS_PER_UNIT : 1;
    StringBuilder dataset = new StringBuilder();
    dataset.append(line("name", value(request.file().baseName())));
    dataset.append(line("file", value(request.file())));
    request.options().given().forEach((key, value) -> dataset.append(line(key, value(value))));
    dataset.append(line("model", value(model.name())));
    for (String key : ModelChoice.KEYS) {
      String given = model.values().get(key);
      if (given != null) {
        dataset.append(line(key, modelValue(key, given)));
      }
    }
    return """
        %s
        seed = %s
        chains = %s
        burn-in = %s
        experiments = [{
          prior = %s
          datasets = [{
        %s  }]
          samplers = [{ type = %s, length = %s, target-ess = %s, max-length = %s }]
        }]
        """
        .formatted(
            header,
            request.seed(),
            request.chains(),
            burnIn,
            value(prior),
            dataset,
            sampler.key(),
            firstLength * scale,
            request.targetEss(),
            MAX_LENGTH * scale);
  }

  private static String line(String key, String value) {
    return "    " + key + " = " + value + "\n";
  }

  private static String modelValue(String key, String text) {
    if (key.equals("alphabet") || ModelChoice.isWord(text)) {
      return value(text);
    }
    return switch (key) {
      case "jumps" -> Arrays.stream(text.split(";")).map(row -> list(key, row)).toList().toString();
      case "frequencies", "rates" -> list(key, text);
      default -> value(Numbers.parse(key, text));
    };
  }

  private static String list(String key, String text) {
    return "[" + Numbers.join(Numbers.split(key, text)) + "]";
  }

  private static String value(Object value) {
    if (value instanceof Number number) {
      return Numbers.join(number.doubleValue());
    }
    return ConfigUtil.quoteString(
        (value instanceof Location file ? file.absolute() : value).toString());
  }
}
