package org.treezag.job.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;
import org.treezag.job.export.Export;
import org.treezag.job.query.Results;
import org.treezag.job.sweep.Notes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    header = "Write each chain's Tracer log and trees, and each cell's summary tree.")
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The result folder.")
  private String folder = "";

  @Option(
      names = "--to",
      paramLabel = "FOLDER",
      required = true,
      description = "The local folder to write to. It is made if it is missing.")
  private String to = "";

  @Override
  public Integer call() throws IOException {
    Path target = Path.of(to);
    if (to.contains("://") || (Files.exists(target) && !Files.isDirectory(target))) {
      throw new BadInputException(to + ": --to must name a folder on this machine");
    }
    Notes warnings = new Notes();
    int chains;
    try (Results results = Results.open(folder, err())) {
      chains = Export.write(results.spark(), target, warnings);
    }
    warnings.list().forEach(warning -> err().println("warning: " + warning));
    out().println("Exported " + Plural.of(chains, "chain") + " to " + to);
    return 0;
  }
}
