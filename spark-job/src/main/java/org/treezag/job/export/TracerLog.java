package org.treezag.job.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Row;
import org.treezag.job.report.TraceValues;
import org.treezag.job.store.Table;

/** A chain's trace in the tab-separated form of BEAST's logs. */
final class TracerLog {
  private static final List<String> ALWAYS_FIRST = Table.TREE_STATISTICS;

  private TracerLog() {}

  static StateGrid write(Iterator<Row> points, List<String> statistics, Path file)
      throws IOException {
    // Scripts may count on the first five columns of a tree's log.
    int before = statistics.containsAll(ALWAYS_FIRST) ? ALWAYS_FIRST.size() : statistics.size();
    List<String> header = new ArrayList<>(statistics);
    header.add(before, "log_posterior");
    header.replaceAll(name -> name.replaceAll("\\s", "_"));
    long state = 0;
    double first = 0;
    double last = 0;
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("state\t" + String.join("\t", header) + "\n");
      while (points.hasNext()) {
        Row point = points.next();
        last = point.getDouble(point.fieldIndex("time"));
        first = state == 0 ? last : first;
        List<Object> values = new ArrayList<>();
        statistics.forEach(statistic -> values.add(TraceValues.of(point, statistic)));
        Object logPosterior = point.getAs("log_posterior");
        values.add(before, logPosterior == null ? "NaN" : logPosterior);
        out.write(Long.toString(state++));
        for (Object value : values) {
          out.write("\t" + value);
        }
        out.write('\n');
      }
    }
    return new StateGrid(first, last, state);
  }
}
