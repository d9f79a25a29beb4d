package org.treezag.job.reduce;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.treezag.job.store.SampleLog;
import org.treezag.job.store.Table;

/** One chain's rows of the trace. A statistic without a column goes into {@code parameters}. */
final class TraceRows implements SampleLog.Listener {
  private static final int FIRST_STATISTIC = 3;

  private final String chainId;
  private final String cellId;
  private final Consumer<Object[]> out;

  TraceRows(String chainId, String cellId, Consumer<Object[]> out) {
    this.chainId = chainId;
    this.cellId = cellId;
    this.out = out;
  }

  @Override
  public void point(double time, List<String> names, double[] values, double logPosterior) {
    Object[] row = {chainId, cellId, time, null, null, null, null, null, null};
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (int index = 0; index < values.length; index++) {
      int column = Table.TREE_STATISTICS.indexOf(names.get(index));
      if (column >= 0) {
        row[FIRST_STATISTIC + column] = values[index];
      } else {
        parameters.put(names.get(index), values[index]);
      }
    }
    row[row.length - 2] = Double.isNaN(logPosterior) ? null : logPosterior;
    row[row.length - 1] = parameters.isEmpty() ? null : parameters;
    out.accept(row);
  }
}
