package org.treezag.job.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.treezag.data.BadInputException;
import org.treezag.job.infer.DataFacts;
import org.treezag.job.input.DataFile;
import org.treezag.job.input.Location;
import org.treezag.job.input.Locus;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.job.sweep.Notes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    header = "Say what a data file holds.",
    description =
        "With --model, describe the data as that model sees it, or refuse it as a run would.",
    sortOptions = false)
final class CheckCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Parameters(
      paramLabel = "DATA",
      description = "FASTA, NEXUS, PHYLIP, VCF, ms output or a haplotype table, gzipped or not.")
  private String data = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default) or json.")
  private String format = "table";

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private DataOptions options = new DataOptions();

  @Override
  public Integer call() throws JsonProcessingException {
    if (!format.matches("(?i)table|json")) {
      throw new BadInputException("--format must be table or json, not '" + format + "'");
    }
    ModelChoice choice = model.toChoice();
    Notes notes = new Notes();
    List<Map<String, Object>> facts = new ArrayList<>();
    for (Locus locus :
        DataFile.read(
            Location.of(data),
            options.toReadOptions(),
            choice == null ? null : choice.ownAlphabet(),
            notes)) {
      facts.add(DataFacts.of(locus, choice, notes));
    }
    notes.list().forEach(note -> spec.commandLine().getErr().println("note: " + note));
    PrintWriter out = spec.commandLine().getOut();
    if (format.equalsIgnoreCase("json")) {
      Object document = facts.size() == 1 ? facts.get(0) : facts;
      out.println(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(document));
    } else {
      out.print(String.join("\n", facts.stream().map(DataFacts::table).toList()));
    }
    out.flush();
    return 0;
  }
}
