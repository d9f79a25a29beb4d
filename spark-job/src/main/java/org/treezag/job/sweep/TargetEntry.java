package org.treezag.job.sweep;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainSettings;
import org.treezag.custom.DensityTarget;
import org.treezag.custom.SimulatingTarget;
import org.treezag.data.BadInputException;
import org.treezag.job.code.TargetCode;
import org.treezag.job.input.Location;
import org.treezag.job.sweep.SamplerEntry.Run;

/** One entry of an experiment's {@code targets}. */
final class TargetEntry {
  private static final List<String> AXES = List.of("name", "source", "jar", "class");

  /** Replicates differ only in their data, so a few stand for all in the trial. */
  private static final int REPLICATES_TRIED = 3;

  private final Section entry;
  private final SettingsGrid settings;

  /** 0 if the data is not simulated. */
  private final int replicates;

  // Each seed and burn-in of the sweep expands the entry again.
  private final Map<String, TargetCode> codes = new HashMap<>();
  private final Set<String> tried = new HashSet<>();

  TargetEntry(Section entry) {
    this.entry = entry;
    entry.allowOnly(List.of("name", "source", "jar", "class", "settings", "simulate"));
    if (entry.has("source") == entry.has("jar") || (entry.has("jar") && !entry.has("class"))) {
      throw entry.refusal("jar", "a target needs either source, or jar and class");
    }
    settings = entry.has("settings") ? SettingsGrid.of(block("settings")) : SettingsGrid.EMPTY;
    if (entry.has("simulate")) {
      Section simulation = block("simulate");
      simulation.allowOnly(List.of("replicates"));
      replicates = simulation.has("replicates") ? simulation.count("replicates") : 1;
    } else {
      replicates = 0;
    }
  }

  private Section block(String key) {
    List<Section> blocks = entry.sections(key, "a " + key + " block");
    if (blocks.size() > 1) {
      throw entry.refusal(key, key + " must be one block; for another, add another target");
    }
    return blocks.get(0);
  }

  /** The number of data sets. */
  double size() {
    return entry.size(AXES) * settings.size() * Math.max(1, replicates);
  }

  /** Compiles and tries the target, and hands on each point of its grid. */
  void expand(
      long seed,
      Location dataDir,
      List<Run> runs,
      Consumer<String> notes,
      Consumer<TargetDataset> datasets) {
    for (Section point : entry.points(AXES)) {
      TargetCode code = code(point, dataDir, notes);
      String name = DatasetEntry.name(point, code.simpleName());
      if (replicates > 0 && !SimulatingTarget.class.isAssignableFrom(code.type())) {
        throw point.refusal(
            "simulate", "to simulate, target '" + name + "' must implement SimulatingTarget");
      }
      if (!DensityTarget.class.isAssignableFrom(code.type())) {
        notes.accept(
            "target '" + name + "' is no DensityTarget, so its gradient cannot be checked");
      }
      checkSettings(name, code, notes);
      String codeId = Fingerprint.id(code.content().toArray());
      for (SortedMap<String, String> values : settings.points()) {
        for (int replicate = Math.min(1, replicates); replicate <= replicates; replicate++) {
          TargetDataset dataset = TargetDataset.of(seed, name, code, codeId, values, replicate);
          if (replicate <= REPLICATES_TRIED) {
            runs.forEach(run -> tryOut(dataset, run));
          }
          datasets.accept(dataset);
        }
      }
    }
  }

  private TargetCode code(Section point, Location dataDir, Consumer<String> notes) {
    String key = point.has("jar") ? "jar" : "source";
    Location file = point.at(key, () -> dataDir.resolve(point.text(key)));
    return point.at(
        key,
        () ->
            codes.computeIfAbsent(
                file + " " + point.optionalText("class"),
                absent ->
                    point.has("jar")
                        ? TargetCode.read(file, point.text("class"))
                        : TargetCode.compile(file, point.optionalText("class"), notes)));
  }

  /** A setting is known if the constructor asks for it anywhere on the grid. */
  private void checkSettings(String name, TargetCode code, Consumer<String> notes) {
    Set<String> asked = new TreeSet<>();
    for (SortedMap<String, String> values : settings.points()) {
      GivenSettings given = new GivenSettings(values, replicates > 0);
      naming("'" + name + "'" + settings.distinguish(values), () -> code.create(given));
      asked.addAll(given.asked());
      for (String key : given.vectors()) {
        settings
            .vectorAdvice(key)
            .ifPresent(advice -> notes.accept("target '" + name + "': " + advice));
      }
    }
    for (String key : settings.keys()) {
      if (!asked.contains(key)) {
        throw block("settings")
            .refusal(
                key,
                "target '%s': unknown setting '%s'; its constructor asks for %s%s"
                    .formatted(
                        name,
                        key,
                        asked.isEmpty() ? "none" : String.join(", ", asked),
                        replicates > 0 ? " when the data is simulated" : ""));
      }
    }
  }

  private void tryOut(TargetDataset dataset, Run run) {
    if (tried.add(dataset.id() + " " + run.process())) {
      String replicate = replicates > 0 ? ", replicate " + dataset.number() : "";
      naming(
          "'" + dataset.name() + "'" + settings.distinguish(dataset.settings()) + replicate,
          () ->
              Chain.tryOut(() -> dataset.instance().target(), ChainSettings.parse(run.settings())));
    }
  }

  /** Says which point of the grid a refusal is about. */
  private void naming(String point, Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      throw entry.refusal("", "target " + point + ": " + e.getMessage());
    }
  }
}
