package org.treezag.job.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.treezag.job.query.Results;
import org.treezag.job.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    header = "Write DIR/report.html.",
    description = "The report is one file that opens offline. `run` and `infer` write it too.")
final class ReportCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The result folder: a path or a Hadoop URI.")
  private String folder = "";

  @Override
  public Integer call() throws IOException {
    try (Results results = Results.open(folder, spec.commandLine().getErr())) {
      spec.commandLine().getOut().println(results.writeReport(Report.html(results.spark())));
    }
    return 0;
  }
}
