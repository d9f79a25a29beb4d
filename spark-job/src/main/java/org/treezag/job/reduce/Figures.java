package org.treezag.job.reduce;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.treezag.chain.Chain;
import org.treezag.chain.Tuning;
import org.treezag.data.Alignment;
import org.treezag.internal.alignment.Diversity;
import org.treezag.job.store.ChainSnapshot;
import org.treezag.job.store.Facts;
import org.treezag.job.sweep.Dataset;

/** The values, by column name, that an executor saves for the tables at each checkpoint. */
public final class Figures {
  static final String TRACE_EVERY = "trace_every";

  private Figures() {}

  public static Facts of(Dataset dataset) {
    Alignment data = dataset.alignment();
    Map<String, Double> truth = dataset.truth();
    return Facts.NONE
        .with("sites", data.sites())
        .with("haplotypes", data.haplotypes())
        .with("segregating_sites", data.segregatingSites())
        .with("watterson_theta", Diversity.wattersonTheta(data))
        .with("nucleotide_diversity", Diversity.nucleotideDiversity(data))
        .with("true_theta", truth.getOrDefault("theta", Double.NaN))
        .with("true_height", truth.getOrDefault("tree_height", Double.NaN))
        .with("truth", truth);
  }

  /** Those of a chain on its way to a length. */
  public static Facts of(Chain chain, double goal) {
    Facts figures =
        Facts.NONE
            .with(TRACE_EVERY, chain.traceSpacing(goal))
            .with("events", (double) chain.events())
            .with("accept_theta", chain.acceptTheta().orElse(Double.NaN))
            .with("accept_times", chain.acceptTimes().orElse(Double.NaN))
            .with("accept_spr", chain.acceptSpr().orElse(Double.NaN))
            .with(
                ChainSnapshot.REVISIONS,
                chain.revisions().stream().map(String::valueOf).collect(Collectors.joining(",")));
    for (Tuning tuning : Tuning.values()) {
      OptionalDouble value = chain.tuning(tuning);
      if (value.isPresent()) {
        figures = figures.with(column(tuning), value.getAsDouble());
      }
    }
    return figures;
  }

  static String column(Tuning tuning) {
    return tuning.key().replace('-', '_');
  }
}
