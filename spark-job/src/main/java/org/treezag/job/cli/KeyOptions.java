package org.treezag.job.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One option for each of some sweep keys. */
final class KeyOptions {
  private final List<OptionSpec> options = new ArrayList<>();

  /** Adds them to a command. A key's help is its label and then its description. */
  void addTo(CommandSpec command, List<String> keys, Map<String, String> help) {
    for (String key : keys) {
      String[] words = help.getOrDefault(key, "X As the sweep key of this name.").split(" ", 2);
      OptionSpec option =
          OptionSpec.builder("--" + key)
              .type(key.equals("sites") ? Integer.class : String.class)
              .paramLabel(words[0])
              .description(words[1])
              .build();
      options.add(option);
      command.addOption(option);
    }
  }

  /** The value of each key that was given. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (OptionSpec option : options) {
      Object value = option.getValue();
      if (value != null) {
        values.put(option.longestName().substring("--".length()), value.toString());
      }
    }
    return values;
  }
}
