package org.treezag.job.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;

/** Chooses the few cells, among the rows of {@code cells.sql}, that are drawn in detail. */
final class Featured {
  private static final int MOST_POSTERIORS = 24;
  private static final int MOST_GENEALOGIES = 48;

  private static final Comparator<Row> BY_TRUST =
      Comparator.<Row, Boolean>comparing(cell -> cell.getAs("reliable"))
          .thenComparing(cell -> Objects.requireNonNullElse(cell.<Double>getAs("ess"), 0.0));

  private Featured() {}

  /**
   * For each chosen posterior, the best cell of each sampler, the best of all first. Real data
   * comes first; simulations fill the remaining room, spread evenly over their grid.
   */
  static List<List<Row>> posteriors(List<Row> cells) {
    Map<List<Object>, List<Row>> real = new LinkedHashMap<>();
    Map<List<Object>, List<Row>> simulated = new LinkedHashMap<>();
    for (Row cell : best(cells, cell -> List.of(posterior(cell), cell.<String>getAs("sampler")))) {
      (isReal(cell) ? real : simulated)
          .computeIfAbsent(posterior(cell), key -> new ArrayList<>())
          .add(cell);
    }
    List<List<Row>> chosen = new ArrayList<>(spread(List.copyOf(real.values()), MOST_POSTERIORS));
    chosen.addAll(spread(List.copyOf(simulated.values()), MOST_POSTERIORS - chosen.size()));
    chosen.forEach(samplers -> samplers.sort(BY_TRUST.reversed()));
    return chosen;
  }

  /** The best cell of each real data set under each model and prior. */
  static List<Row> genealogies(List<Row> cells) {
    return best(cells, Featured::posterior).stream()
        .filter(cell -> isReal(cell) && cell.getAs("time_unit") != null)
        .limit(MOST_GENEALOGIES)
        .toList();
  }

  /** The most trustworthy cell with draws in each group, in the order the groups first appear. */
  private static List<Row> best(List<Row> cells, Function<Row, Object> group) {
    Map<Object, Row> best = new LinkedHashMap<>();
    for (Row cell : cells) {
      // A failed chain stays in the trace, and would distort the densities.
      if (cell.<Integer>getAs("failed_chains") == 0 && cell.<Boolean>getAs("has_draws")) {
        best.merge(group.apply(cell), cell, BinaryOperator.maxBy(BY_TRUST));
      }
    }
    return List.copyOf(best.values());
  }

  private static <T> List<T> spread(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count).mapToObj(i -> all.get(i * all.size() / count)).toList();
  }

  private static List<Object> posterior(Row cell) {
    return Arrays.asList(cell.getAs("dataset_id"), cell.getAs("model_spec"), cell.getAs("prior"));
  }

  static boolean isReal(Row cell) {
    return !cell.<Boolean>getAs("simulated");
  }
}
