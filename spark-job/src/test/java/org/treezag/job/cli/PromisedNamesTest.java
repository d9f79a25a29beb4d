package org.treezag.job.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.treezag.job.store.Table;
import org.treezag.job.testing.Requirements;
import picocli.CommandLine;

class PromisedNamesTest {
  /** A line may be added to the list, and is then a promise. None may change or leave it. */
  @Test
  void theFlagsAndColumnsAreTheListedOnes() throws IOException {
    List<String> names = new ArrayList<>();
    new CommandLine(Main.class)
        .getSubcommands()
        .forEach(
            (name, command) ->
                command.getCommandSpec().options().stream()
                    .filter(option -> !option.hidden() && !option.inherited())
                    .forEach(option -> names.add(name + " " + option.longestName())));
    for (Table table : Table.values()) {
      List.of(table.schema().fields())
          .forEach(
              field ->
                  names.add(
                      table.key() + "." + field.name() + " " + field.dataType().simpleString()));
    }
    names.sort(null);
    assertEquals(
        Files.readString(
            Requirements.checkout().resolve("spark-job/src/test/resources/promised-names.txt")),
        String.join("\n", names) + "\n");
  }
}
