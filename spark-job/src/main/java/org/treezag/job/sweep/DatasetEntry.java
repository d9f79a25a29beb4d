package org.treezag.job.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alignment;
import org.treezag.internal.parameter.DefaultPriors;
import org.treezag.job.input.DataFile;
import org.treezag.job.input.Location;
import org.treezag.job.input.Locus;
import org.treezag.job.input.ReadOptions;
import org.treezag.model.Model;

/** One entry of an experiment's {@code datasets}. */
final class DatasetEntry {
  private static final List<String> FILE_KEYS =
      Stream.concat(Stream.of("file"), ReadOptions.KEYS.stream()).toList();
  private static final List<String> AXES =
      Stream.of(List.of("name"), FILE_KEYS, List.of("model"), ModelChoice.KEYS)
          .flatMap(List::stream)
          .toList();
  private static final List<String> SIMULATION_AXES = List.of("n", "theta", "sites", "span");

  /**
   * A data set with the model to fit to it, whose defaults are filled in.
   *
   * @param data null until it is simulated
   */
  record Fit(DatasetSpec dataset, Model model, @Nullable Alignment data) {}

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
      simulation.allowOnly(List.of("n", "theta", "sites", "span", "replicates"));
      for (String key : FILE_KEYS) {
        if (entry.has(key)) {
          throw entry.refusal(
              key,
              switch (key) {
                case "sites" -> "sites belongs inside simulate { }";
                case "dates", "ages" ->
                    key + " needs a file; span, inside simulate { }, dates a simulation";
                default -> key + " needs a file";
              });
        }
      }
    }
    ModelKeys.requireUsed(entry);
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

  /** Passes on every fit, and returns blocks that give the same fits and leave out no default. */
  List<Section> expand(long seed, Location dataDir, Consumer<String> notes, Consumer<Fit> fits) {
    List<Section> written = new ArrayList<>();
    boolean hasDefaults = false;
    for (Section point : entry.points(AXES)) {
      ModelChoice choice = ModelKeys.choice(point);
      for (Section one : singly(point)) {
        List<Fit> own =
            simulations.isEmpty() ? read(one, choice, dataDir, notes) : simulate(one, choice, seed);
        own.forEach(fits);
        List<ModelChoice> full =
            own.stream().map(fit -> choice.writtenOut(fit.model())).distinct().toList();
        full.forEach(each -> noteDefaults(own.get(0).dataset().name(), choice, each, notes));
        hasDefaults |= !full.get(0).equals(choice);
        // Replicates in one file can differ in their defaults, which one block cannot say.
        written.add(ModelKeys.write(full.size() == 1 ? full.get(0) : choice, choice, one));
      }
    }
    return hasDefaults ? written : List.of(entry);
  }

  /** A point once for each of its simulations, whose defaults may differ. */
  private List<Section> singly(Section point) {
    if (simulations.isEmpty()) {
      return List.of(point);
    }
    return simulations.stream()
        .flatMap(simulation -> simulation.points(SIMULATION_AXES).stream())
        .map(at -> point.with("simulate", at.block()))
        .toList();
  }

  private static void noteDefaults(
      String name, ModelChoice asked, ModelChoice full, Consumer<String> notes) {
    List<String> defaults =
        Model.keys().stream()
            .filter(key -> asked.leaves(key) && !full.leaves(key))
            .map(key -> key + " = " + full.values().get(key))
            .toList();
    if (!defaults.isEmpty()) {
      notes.accept(name + ": by default, " + String.join("; ", defaults));
    }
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
              new FileDataset(
                  name,
                  file.toString(),
                  replicate,
                  data,
                  locus.warnings(!choice.name().equals("infinite-sites"))),
              point.at("model", () -> DefaultPriors.forData(complete.build(), data)),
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

  private static List<Fit> simulate(Section point, ModelChoice choice, long seed) {
    Model asked = point.at("model", choice::build);
    String name = name(point, "simulated");
    Section at = point.sections("simulate", "a simulate block").get(0);
    double span = at.has("span") ? at.number("span") : 0;
    String theta = span != 0 || asked.isOnClock() ? at.optionalText("theta") : at.text("theta");
    SimulationRecipe recipe =
        at.at(
            "simulate",
            () ->
                SimulationRecipe.of(asked, at.count("n"), theta, at.optionalCount("sites"), span));
    Model model = Model.parse(recipe.model());
    return IntStream.rangeClosed(1, replicates(at))
        .mapToObj(
            replicate -> new Fit(SimulatedDataset.of(seed, name, recipe, replicate), model, null))
        .toList();
  }

  static String name(Section point, String fallback) {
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
