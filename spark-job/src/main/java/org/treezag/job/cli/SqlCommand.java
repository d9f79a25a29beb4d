package org.treezag.job.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.job.input.Lines;
import org.treezag.job.input.Location;
import org.treezag.job.query.OutputFormat;
import org.treezag.job.query.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sql",
    header = "Query a result folder with Spark SQL.",
    description = {
      "The views are summary, chains, datasets, trace, trees, batches, population, checks and warnings."
          + " A folder whose run is unfinished is read from its last checkpoint."
    },
    footerHeading = "%nExample:%n",
    footer = "  treezag sql results \"SELECT sampler, statistic, mean FROM summary\"")
final class SqlCommand extends Subcommand {
  private static final int LIMIT_MIB = 16;

  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "The result folder: a path or a Hadoop URI.")
  private String folder = "";

  @Parameters(index = "1", arity = "0..1", paramLabel = "QUERY", description = "One SQL statement.")
  private @Nullable String query;

  @Option(names = "--file", paramLabel = "F", description = "Read the query from this file.")
  private @Nullable String file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private OutputFormat format = OutputFormat.TABLE;

  @Override
  public Integer call() throws IOException, AnalysisException {
    String sql = sql();
    try (Results results = Results.openFor(sql, folder, err())) {
      format.print(results.spark().sql(sql), out(), err());
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      Optional<Throwable> fault = Failures.causes(e).filter(SqlCommand::blamesTheQuery).findFirst();
      if (fault.isPresent()) {
        String message =
            fault.get() instanceof AnalysisException analysis
                ? analysis.getSimpleMessage()
                : String.valueOf(fault.get().getMessage());
        throw new BadInputException((file == null ? "query" : file) + ": " + message.strip(), e);
      }
      throw e;
    }
    return 0;
  }

  /** SQL states 21 and 22 are faults of the values, such as a division by zero. */
  private static boolean blamesTheQuery(Throwable failure) {
    return failure instanceof AnalysisException
        || (failure instanceof SparkThrowable spark
            && String.valueOf(spark.getSqlState()).matches("(2[12]|42|P0).*"));
  }

  private String sql() {
    if (query != null && file == null) {
      return query;
    }
    if (query != null || file == null) {
      throw new BadInputException("give either a query or --file, and not both");
    }
    return Lines.text(Location.of(file), LIMIT_MIB, text -> note(List.of(text)));
  }
}
