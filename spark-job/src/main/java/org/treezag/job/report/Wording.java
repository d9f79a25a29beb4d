package org.treezag.job.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a cell's statistics are put to a reader. One that is not known here goes by its own name.
 *
 * @param timeUnit null for a cell with no tree, whose names mean whatever its author likes
 */
public record Wording(@Nullable String timeUnit, boolean infiniteSites) {
  private static final int MOST_LEADING = 4;

  /** The statistics that answer the user's question, in the order to give them. */
  public List<String> leading(List<String> statistics) {
    if (timeUnit == null) {
      return statistics.stream().limit(MOST_LEADING).toList();
    }
    String root = statistics.contains("root_date") ? "root_date" : "tree_height";
    List<String> wanted =
        timeUnit.equals("coalescent")
            ? List.of("theta", root)
            : List.of(root, "clock_rate", "pop_size", "growth_rate");
    return wanted.stream().filter(statistics::contains).toList();
  }

  public String name(String statistic) {
    if (timeUnit == null) {
      return statistic;
    }
    return switch (statistic) {
      case "pop_size" -> "population size";
      case "log_likelihood" -> "log-likelihood";
      case "invariant" -> "invariant share";
      default -> statistic.replace("log_pop_size_", "log size in cell ").replace('_', ' ');
    };
  }

  /** What the statistic is measured in; empty for a pure number. */
  public String unit(String statistic) {
    if (timeUnit == null) {
      return "";
    }
    boolean years = timeUnit.equals("years");
    String substitution = infiniteSites ? "mutation per locus" : "substitution per site";
    String substitutions = substitution.replace(" per", "s per");
    String time =
        years ? "years" : timeUnit.equals("coalescent") ? "coalescent units" : substitutions;
    return switch (statistic) {
      case "theta" -> "whole locus";
      case "tree_height", "tree_length", "pop_size" -> time;
      case "clock_rate" -> substitutions + " per year";
      case "growth_rate" -> years ? "per year" : "per " + substitution;
      default -> "";
    };
  }
}
