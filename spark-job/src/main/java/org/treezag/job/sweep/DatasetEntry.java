package org.treezag.job.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alignment;
import org.treezag.job.input.DataFile;
import org.treezag.job.input.Location;
import org.treezag.job.input.Locus;
import org.treezag.job.input.ReadOptions;
import org.treezag.model.MutationModel;

/** One entry of an experiment's {@code datasets}. */
final class DatasetEntry {
  private static final List<String> PARAMETERS =
      List.of("kappa", "frequencies", "rates", "alphabet", "jumps");
  private static final List<String> FILE_KEYS =
      Stream.concat(Stream.of("file"), ReadOptions.KEYS.stream()).toList();
  private static final List<String> AXES =
      Stream.of(List.of("name"), FILE_KEYS, List.of("model"), PARAMETERS)
          .flatMap(List::stream)
          .toList();
  private static final List<String> SIMULATION_AXES = List.of("n", "theta", "sites");

  /**
   * A data set with the model to fit to it.
   *
   * @param data null until it is simulated
   */
  record Fit(DatasetSpec dataset, MutationModel model, @Nullable Alignment data) {}

  private final Section entry;
  private final List<Section> simulations;

  DatasetEntry(Section entry) {
    this.entry = entry;
    entry.allowOnly(Stream.concat(AXES.stream(), Stream.of("simulate")).toList());
    if (entry.has("file") == entry.has("simulate")) {
      throw entry.refusal("simulate", "a data set needs either file or simulate, and not both");
    }
    simulations = entry.has("file") ? List.of() : entry.sections("simulate", "a simulate block");
    for (Section simulation : simulations) {
      simulation.allowOnly(List.of("n", "theta", "sites", "replicates"));
      for (String key : FILE_KEYS) {
        if (entry.has(key)) {
          throw entry.refusal(
              key,
              key.equals("sites") ? "sites belongs inside simulate { }" : key + " needs a file");
        }
      }
    }
    List<ModelChoice> models =
        entry.points(List.of("model")).stream()
            .map(p -> p.at("model", () -> ModelChoice.named(p.text("model"))))
            .toList();
    for (String key : PARAMETERS) {
      if (entry.has(key) && models.stream().noneMatch(model -> model.takes(key))) {
        throw entry.refusal(key, "model " + models.get(0).name() + " has no parameter " + key);
      }
    }
  }

  Section section() {
    return entry;
  }

  /** The number of data sets, if each file holds one. */
  double size() {
    double simulated =
        simulations.stream().mapToDouble(s -> s.size(SIMULATION_AXES) * replicates(s)).sum();
    return entry.size(AXES) * Math.max(1, simulated);
  }

  void expand(long seed, Location dataDir, Consumer<String> notes, Consumer<Fit> fits) {
    for (Section point : entry.points(AXES)) {
      ModelChoice choice = choice(point);
      if (simulations.isEmpty()) {
        read(point, choice, dataDir, notes).forEach(fits);
      } else {
        simulate(point, choice, seed, fits);
      }
    }
  }

  private static ModelChoice choice(Section point) {
    return new ModelChoice(
        point.text("model"),
        point.has("kappa") ? Double.valueOf(point.number("kappa")) : null,
        point.has("frequencies") ? point.numbers("frequencies") : null,
        point.has("rates") ? point.numbers("rates") : null,
        point.optionalText("alphabet"),
        point.has("jumps") ? point.rows("jumps") : null);
  }

  private static List<Fit> read(
      Section point, ModelChoice choice, Location dataDir, Consumer<String> notes) {
    Location file = point.at("file", () -> dataDir.resolve(point.text("file")));
    String name = name(point, file.baseName());
    List<Locus> loci =
        point.at(
            "file",
            () -> DataFile.read(file, options(point, dataDir), choice.ownAlphabet(), notes));
    List<Fit> fits = new ArrayList<>();
    for (Locus locus : loci) {
      Alignment data = point.at("file", () -> choice.dataFrom(locus));
      ModelChoice complete =
          choice.estimatedFrom(data, note -> notes.accept(locus.source() + ": " + note));
      int replicate = loci.size() == 1 ? 0 : fits.size() + 1;
      fits.add(
          new Fit(
              new FileDataset(name, file.toString(), replicate, data),
              point.at("model", complete::build),
              data));
    }
    return fits;
  }

  private static ReadOptions options(Section point, Location dataDir) {
    Map<String, String> given = new HashMap<>();
    for (String key : ReadOptions.KEYS) {
      if (point.has(key)) {
        given.put(key, key.equals("sites") ? String.valueOf(point.count(key)) : point.text(key));
      }
    }
    return ReadOptions.of(given, dataDir);
  }

  private void simulate(Section point, ModelChoice choice, long seed, Consumer<Fit> fits) {
    MutationModel model = point.at("model", choice::build);
    String name = name(point, "simulated");
    for (Section simulation : simulations) {
      for (Section at : simulation.points(SIMULATION_AXES)) {
        SimulationRecipe recipe =
            at.at(
                "simulate",
                () ->
                    SimulationRecipe.of(
                        model, at.count("n"), at.text("theta"), at.optionalCount("sites")));
        int replicates = replicates(simulation);
        for (int replicate = 1; replicate <= replicates; replicate++) {
          fits.accept(new Fit(SimulatedDataset.of(seed, name, recipe, replicate), model, null));
        }
      }
    }
  }

  private static String name(Section point, String fallback) {
    String name = point.has("name") ? point.text("name") : fallback;
    if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
      throw point.refusal("name", "a data set's name must be visible text on one line");
    }
    return name;
  }

  private static int replicates(Section simulation) {
    return simulation.has("replicates") ? simulation.count("replicates") : 1;
  }
}
