package org.treezag.job.infer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.alignment.Diversity;
import org.treezag.internal.parameter.DefaultPriors;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.DataWarning;
import org.treezag.job.input.Locus;
import org.treezag.job.sweep.ModelChoice;

/** What {@code check} says about a data set. */
public final class DataFacts {
  private static final int DIGITS = 6;
  private static final String ROW = "%-33s%s\n";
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
      facts.put(
          "model",
          DefaultPriors.forData(model.estimatedFrom(data, notes).build(), data).toString());
    }
    facts.put("n", data.n());
    facts.put("sites", data.sites());
    facts.put("haplotypes", data.haplotypes());
    facts.put("segregating_sites", data.segregatingSites());
    data.times().ifPresent(times -> putTimes(times, facts));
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
    facts.put("warnings", locus.warnings(model != null && !model.name().equals("infinite-sites")));
    return facts;
  }

  private static void putTimes(SamplingTimes times, Map<String, Object> facts) {
    TimeRange all = TimeRange.of(times);
    boolean dates = times.isCalendar();
    facts.put(dates ? "earliest_date" : "youngest_age", all.low());
    facts.put(dates ? "latest_date" : "oldest_age", all.high());
    facts.put(dates ? "partial_dates" : "partial_ages", all.partial());
  }

  /** The same facts, one to a line. */
  public static String table(Map<String, Object> facts) {
    StringBuilder table = new StringBuilder();
    facts.forEach(
        (key, value) -> {
          if (value instanceof List<?> warnings) {
            warnings.forEach(warning -> table.append(ROW.formatted("Warning", text(warning))));
          } else if (key.endsWith("_date") && value instanceof Double year) {
            table.append(ROW.formatted(label(key), date(year)));
          } else {
            table.append(ROW.formatted(label(key), text(value)));
          }
        });
    return table.toString();
  }

  private static String label(String key) {
    return LABELS.getOrDefault(
        key, Character.toUpperCase(key.charAt(0)) + key.substring(1).replace('_', ' '));
  }

  /** A decimal year, and the day on which it falls. */
  private static String date(double decimal) {
    return String.format(Locale.ROOT, "%.3f (%s)", decimal, Dates.text(decimal, 0));
  }

  private static String text(Object value) {
    if (value instanceof DataWarning warning) {
      return warning.message();
    }
    if (value instanceof Double number) {
      return Numbers.join(Numbers.round(number, DIGITS));
    }
    if (value instanceof Boolean truth) {
      return truth ? "yes" : "no";
    }
    return value.toString();
  }
}
