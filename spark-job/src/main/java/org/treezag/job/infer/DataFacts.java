package org.treezag.job.infer;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.alignment.Diversity;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Locus;
import org.treezag.job.sweep.ModelChoice;

/** What {@code check} says about a data set. */
public final class DataFacts {
  private static final int DIGITS = 6;
  private static final Map<String, String> LABELS =
      Map.of(
          "n", "Samples (n)",
          "watterson_theta", "Watterson's theta, per locus",
          "nucleotide_diversity", "Nucleotide diversity, per locus",
          "infinite_sites_problem", "Why not");

  private DataFacts() {}

  /** The facts under their JSON keys: of the file as it is, or as a chosen model sees it. */
  public static Map<String, Object> of(
      Locus locus, @Nullable ModelChoice model, Consumer<String> notes) {
    Alignment data = model == null ? locus.asRead() : model.dataFrom(locus);
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("source", locus.source());
    facts.put("format", locus.format());
    facts.put("alphabet", locus.alphabet().symbols());
    if (model != null) {
      facts.put("model", model.estimatedFrom(data, notes).build().toString());
    }
    facts.put("n", data.n());
    facts.put("sites", data.sites());
    facts.put("haplotypes", data.haplotypes());
    facts.put("segregating_sites", data.segregatingSites());
    facts.put("watterson_theta", Diversity.wattersonTheta(data));
    facts.put("nucleotide_diversity", Diversity.nucleotideDiversity(data));
    if (locus.lacksInvariantSites()) {
      notes.accept(locus.format() + " lists only variable sites, so sites is not the locus length");
    }
    try {
      locus.forInfiniteSites();
      facts.put("infinite_sites_fits", true);
    } catch (BadInputException e) {
      facts.put("infinite_sites_fits", false);
      facts.put(
          "infinite_sites_problem",
          String.valueOf(e.getMessage()).substring((locus.source() + ": ").length()));
    }
    return facts;
  }

  /** The same facts, one to a line. */
  public static String table(Map<String, Object> facts) {
    StringBuilder table = new StringBuilder();
    facts.forEach((key, value) -> table.append("%-33s%s\n".formatted(label(key), text(value))));
    return table.toString();
  }

  private static String label(String key) {
    return LABELS.getOrDefault(
        key, Character.toUpperCase(key.charAt(0)) + key.substring(1).replace('_', ' '));
  }

  private static String text(Object value) {
    if (value instanceof Double number) {
      return Numbers.join(Numbers.round(number, DIGITS));
    }
    if (value instanceof Boolean truth) {
      return truth ? "yes" : "no";
    }
    return value.toString();
  }
}
