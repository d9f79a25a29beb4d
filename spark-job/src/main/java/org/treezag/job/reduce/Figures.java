package org.treezag.job.reduce;

import java.util.LinkedHashMap;
import java.util.Map;
import org.treezag.chain.Chain;
import org.treezag.chain.Tuning;
import org.treezag.data.Alignment;
import org.treezag.internal.alignment.Diversity;
import org.treezag.job.sweep.Dataset;

/** The numbers, by column name, that an executor saves for the tables at each checkpoint. */
public final class Figures {
  private Figures() {}

  public static Map<String, Double> of(Dataset dataset) {
    Alignment data = dataset.alignment();
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("sites", (double) data.sites());
    figures.put("haplotypes", (double) data.haplotypes());
    figures.put("segregating_sites", (double) data.segregatingSites());
    figures.put("watterson_theta", Diversity.wattersonTheta(data));
    figures.put("nucleotide_diversity", Diversity.nucleotideDiversity(data));
    dataset.trueTheta().ifPresent(theta -> figures.put("true_theta", theta));
    dataset.trueHeight().ifPresent(height -> figures.put("true_height", height));
    return figures;
  }

  public static Map<String, Double> of(Chain chain) {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("events", (double) chain.events());
    chain.acceptTheta().ifPresent(rate -> figures.put("accept_theta", rate));
    chain.acceptTimes().ifPresent(rate -> figures.put("accept_times", rate));
    chain.acceptSpr().ifPresent(rate -> figures.put("accept_spr", rate));
    for (Tuning tuning : Tuning.values()) {
      chain.tuning(tuning).ifPresent(value -> figures.put(column(tuning), value));
    }
    return figures;
  }

  static String column(Tuning tuning) {
    return tuning.key().replace('-', '_');
  }
}
