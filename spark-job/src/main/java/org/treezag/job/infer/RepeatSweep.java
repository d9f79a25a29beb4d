package org.treezag.job.infer;

import com.typesafe.config.ConfigUtil;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treezag.chain.Sampler;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Location;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.model.ThetaPrior;

/** The one-cell sweep that {@code infer} runs, with every choice written out. */
final class RepeatSweep {
  static final int CHAINS = 4;

  /** The length at which the stopping rule is first tested, in process time. */
  private static final long FIRST_LENGTH = 2_000;

  private static final long MAX_LENGTH = 1_000_000;
  private static final double BURN_IN = 0.1;

  /** The scans that {@code metropolis} gets in place of one unit of process time. */
  private static final long SCANS_PER_UNIT = 20;

  private RepeatSweep() {}

  static String text(Request request, ModelChoice model, ThetaPrior prior, Sampler sampler) {
    long scale = sampler == Sampler.METROPOLIS ? SCANS_PER_UNIT : 1;
    StringBuilder options = new StringBuilder();
    request.options().given().forEach((key, value) -> options.append(line(key, value)));
    String dataset =
        line("name", request.file().baseName())
            + line("file", request.file())
            + options
            + line("model", model.name())
            + line("kappa", model.kappa())
            + line("frequencies", model.frequencies())
            + line("rates", model.rates())
            + line("alphabet", model.alphabet())
            + line("jumps", model.jumps());
    return """
        # Written by `treezag infer`. `treezag run` with this file repeats or continues the run.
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
            request.seed(),
            CHAINS,
            BURN_IN,
            value(prior),
            dataset,
            sampler.key(),
            FIRST_LENGTH * scale,
            request.targetEss(),
            MAX_LENGTH * scale);
  }

  private static String line(String key, @Nullable Object value) {
    return value == null ? "" : "    " + key + " = " + value(value) + "\n";
  }

  private static String value(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(RepeatSweep::value).toList().toString();
    }
    if (value instanceof Number number) {
      return Numbers.join(number.doubleValue());
    }
    return ConfigUtil.quoteString(
        (value instanceof Location file ? file.absolute() : value).toString());
  }
}
