package org.treezag.job.reduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.treezag.data.Alignment;
import org.treezag.job.check.Finding;
import org.treezag.job.check.PredictiveChecks;
import org.treezag.job.check.PredictiveChecks.Draw;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.SampleLog;
import org.treezag.job.store.Table;
import org.treezag.job.trees.SampledTree;
import org.treezag.model.Model;

/** A cell's rows of {@code checks}, from trees spread over all its chains. */
final class CheckRows implements SampleLog.Listener {
  private final double from;
  private final long stride;
  private final List<Draw> draws = new ArrayList<>();
  private List<String> names = List.of();
  private double[] latest = {};
  private long seen;

  private CheckRows(double from, long stride) {
    this.from = from;
    this.stride = stride;
  }

  static void write(
      CellInfo cell, double length, CellSamples samples, Alignment data, Consumer<Object[]> out)
      throws IOException {
    List<Integer> chains = samples.usableChains();
    double trees =
        chains.size() * (length - samples.keptFrom()) / samples.settings().treeSpacing(length);
    long stride =
        Math.max((long) (trees / PredictiveChecks.REPLICATES), SampledTree.stride(trees, data.n()));
    CheckRows rows = new CheckRows(samples.keptFrom(), stride);
    for (int chain : chains) {
      rows.names = List.of();
      samples.replay(chain, true, rows);
    }
    long seed = cell.chains().get(0).seed();
    for (Finding finding :
        PredictiveChecks.run(data, Model.parse(cell.model()), rows.draws, ~seed)) {
      out.accept(
          Table.CHECKS.row(
              Map.of(
                  "cell_id", cell.id(),
                  "check", finding.check().key(),
                  "observed", finding.observed(),
                  "q025", finding.q025(),
                  "q975", finding.q975(),
                  "p", finding.p(),
                  "passed", finding.passed(),
                  "advice", finding.advice())));
    }
  }

  @Override
  public void point(double time, List<String> statistics, double[] values, double logPosterior) {
    names = statistics;
    latest = values;
  }

  @Override
  public void tree(double time, String newick) {
    if (time >= from && !names.isEmpty() && seen++ % stride == 0) {
      Map<String, Double> point = new HashMap<>();
      names.forEach(name -> point.put(name, latest[point.size()]));
      draws.add(new Draw(newick, point));
    }
  }
}
