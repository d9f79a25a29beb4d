package org.treezag.job.reduce;

import org.treezag.model.Model;

/** The {@code time_unit} column. */
public final class TimeUnit {
  private TimeUnit() {}

  /** The unit of a model whose defaults are filled in, so that dates have given it a clock rate. */
  public static String of(Model model) {
    if (model.value("clock-rate").isPresent()) {
      return "years";
    }
    return model.isOnClock() ? "substitutions" : "coalescent";
  }
}
