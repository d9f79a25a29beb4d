package org.treezag.job.cli;

import java.io.IOException;
import org.treezag.job.query.Results;
import org.treezag.job.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    header = "Write DIR/report.html.",
    description = "The report is one file that opens offline. `run` and `infer` write it too.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The result folder: a path or a Hadoop URI.")
  private String folder = "";

  @Override
  public Integer call() throws IOException {
    try (Results results = Results.open(folder, err())) {
      out().println(results.writeReport(Report.html(results.spark())));
    }
    return 0;
  }
}
