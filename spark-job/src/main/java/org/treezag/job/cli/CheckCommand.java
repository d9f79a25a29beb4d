package org.treezag.job.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.treezag.data.BadInputException;
import org.treezag.job.infer.DataFacts;
import org.treezag.job.infer.SuitedModel;
import org.treezag.job.input.DataFile;
import org.treezag.job.input.Locus;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.job.sweep.Notes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    header = "Say what a data file holds.",
    description =
        "With --model, describe the data as that model sees it, or refuse it as a run would.",
    sortOptions = false)
final class CheckCommand extends Subcommand {
  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default) or json.")
  private String format = "table";

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private DataOptions data = new DataOptions();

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
            data.location(),
            data.toReadOptions(),
            choice == null ? null : choice.ownAlphabet(),
            notes)) {
      // Keys with no --model go with the model that infer would choose.
      boolean chosen = choice == null && !model.values().isEmpty();
      facts.add(
          DataFacts.of(
              locus,
              chosen ? SuitedModel.of(locus, model.values(), true).choice() : choice,
              notes));
    }
    note(notes.list());
    if (format.equalsIgnoreCase("json")) {
      Object document = facts.size() == 1 ? facts.get(0) : facts;
      out()
          .println(
              new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(document));
    } else {
      out().print(String.join("\n", facts.stream().map(DataFacts::table).toList()));
    }
    return 0;
  }
}
