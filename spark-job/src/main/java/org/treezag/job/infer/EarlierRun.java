package org.treezag.job.infer;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.sweep.ModelChoice;

/**
 * The run in a folder that version 0.1.0 made. Its default for DNA was another, and repeating its
 * command must go on with its chains.
 */
public record EarlierRun(String name, ModelChoice model) {
  /** How that version began {@code infer.conf}. We keep the line while we keep its model. */
  static final String HEADER =
      "# Written by `treezag infer`. `treezag run` with this file repeats or continues the run.";

  /** The run in this folder, if it is such a one. */
  public static Optional<EarlierRun> in(String folder) throws IOException {
    Optional<String> saved = ResultFolder.inferSweepAt(folder);
    if (saved.isPresent()) {
      return saved.filter(text -> text.startsWith(HEADER)).flatMap(EarlierRun::parse);
    }
    // That version wrote infer.conf only when it had finished.
    return ResultFolder.firstFormatSweepAt(folder).flatMap(EarlierRun::parse);
  }

  private static Optional<EarlierRun> parse(String sweep) {
    try {
      List<? extends Config> datasets =
          ConfigFactory.parseString(sweep).getConfigList("experiments").stream()
              .flatMap(experiment -> experiment.getConfigList("datasets").stream())
              .toList();
      if (datasets.size() != 1) {
        return Optional.empty();
      }
      Config dataset = datasets.get(0);
      ModelChoice model = ModelChoice.named(dataset.getString("model"));
      if (dataset.hasPath("kappa")) {
        model = model.with("kappa", dataset.getString("kappa"));
      }
      for (String key : List.of("frequencies", "rates")) {
        if (dataset.hasPath(key)) {
          model = model.with(key, String.join(", ", dataset.getStringList(key)));
        }
      }
      return Optional.of(new EarlierRun(dataset.getString("name"), model));
    } catch (ConfigException e) {
      // A sweep in another shape is none that infer wrote.
      return Optional.empty();
    }
  }

  /** Whether a request on DNA is for a file of the same name, and asks nothing new of the model. */
  boolean isContinuedBy(Request request) {
    return name.equals(request.file().baseName())
        && request.keys().isEmpty()
        && !request.options().hasTimes()
        && List.of("jc69", "hky", "gtr").contains(model.name());
  }
}
