package org.treezag.job.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Row;

/** A chain's trace in the tab-separated form of BEAST's logs. */
final class TracerLog {
  static final List<String> COLUMNS =
      List.of("theta", "tree_height", "tree_length", "log_likelihood", "log_posterior");

  private TracerLog() {}

  static StateGrid write(Iterator<Row> points, Path file) throws IOException {
    long state = 0;
    double first = 0;
    double last = 0;
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("state\t" + String.join("\t", COLUMNS) + "\n");
      while (points.hasNext()) {
        Row point = points.next();
        last = point.getDouble(point.fieldIndex("time"));
        first = state == 0 ? last : first;
        out.write(Long.toString(state++));
        for (String column : COLUMNS) {
          Object value = point.getAs(column);
          out.write("\t" + (value == null ? "NaN" : value));
        }
        out.write('\n');
      }
    }
    return new StateGrid(first, last, state);
  }
}
