package org.treezag.job.reduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.diagnostics.SortedDraws;
import org.treezag.internal.text.Numbers;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.SampleLog;
import org.treezag.model.Model;

/** A cell's rows of {@code population}: N(t) at even times from 0 to the root's median time. */
final class PopulationRows implements SampleLog.Listener {
  private static final int STEPS = 100;
  private static final int MOST_DRAWS = 20_000;

  private final Model model;
  private final double from;
  private final long stride;
  private final List<Demography> draws = new ArrayList<>();
  private final List<Double> roots = new ArrayList<>();
  private double origin = Double.NaN;
  private long seen;

  private PopulationRows(Model model, double from, long stride) {
    this.model = model;
    this.from = from;
    this.stride = stride;
  }

  /** Writes nothing for a cell that is not on a clock, or has no draws. */
  static void write(CellInfo cell, double length, CellSamples samples, Consumer<Object[]> out)
      throws IOException {
    if (cell.model().isEmpty() || !Model.parse(cell.model()).isOnClock()) {
      return;
    }
    double points = cell.chains().size() * length / samples.traceSpacing();
    PopulationRows rows =
        new PopulationRows(
            Model.parse(cell.model()), samples.keptFrom(), (long) Math.ceil(points / MOST_DRAWS));
    for (int chain : samples.usableChains()) {
      samples.replay(chain, false, rows);
    }
    if (!rows.draws.isEmpty()) {
      rows.write(cell.id(), out);
    }
  }

  @Override
  public void point(double time, List<String> names, double[] values, double logPosterior) {
    if (time >= from && seen++ % stride == 0) {
      Map<String, Double> point = new HashMap<>();
      for (int index = 0; index < values.length; index++) {
        point.put(names.get(index), values[index]);
      }
      double root = point.getOrDefault("tree_height", Double.NaN);
      draws.add(Demography.at(model, point));
      roots.add(root);
      origin = root + point.getOrDefault("root_date", Double.NaN);
    }
  }

  private void write(String cellId, Consumer<Object[]> out) {
    double[] heights = roots.stream().mapToDouble(Double::doubleValue).toArray();
    double last = new SortedDraws(List.of(heights)).quantile(0.5);
    for (int step = 0; step <= STEPS; step++) {
      double time = last * step / STEPS;
      SortedDraws sizes =
          new SortedDraws(List.of(draws.stream().mapToDouble(draw -> draw.size(time)).toArray()));
      // The origin is a sum, whose last digits are noise.
      Double date = Double.isNaN(origin) ? null : Double.valueOf(Numbers.round(origin - time, 12));
      out.accept(
          new Object[] {
            cellId, time, date, sizes.quantile(0.025), sizes.quantile(0.5), sizes.quantile(0.975)
          });
    }
  }
}
