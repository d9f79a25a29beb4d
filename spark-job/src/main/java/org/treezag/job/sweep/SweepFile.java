package org.treezag.job.sweep;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Location;

/** Makes a plan from a sweep file, and refuses here whatever can be refused before a run. */
public final class SweepFile {
  private static final List<String> KEYS =
      List.of(
          "experiments",
          "seed",
          "chains",
          "burn-in",
          "burn-in-length",
          "data-dir",
          "checkpoint-interval",
          "vars");
  private static final List<String> AXES = List.of("seed", "burn-in", "burn-in-length");
  private static final long DEFAULT_SEED = 1;
  private static final int DEFAULT_CHAINS = 4;
  private static final Duration DEFAULT_CHECKPOINT_INTERVAL = Duration.ofSeconds(30);

  private SweepFile() {}

  /**
   * Reads a sweep and every data file that it names.
   *
   * @param overrides each as {@code KEY=VALUE}
   */
  public static Plan load(String pathOrUri, List<String> overrides) {
    Location file = Location.of(pathOrUri);
    Notes notes = new Notes();
    return plan(SweepText.read(file, notes), file, overrides, notes);
  }

  /** The plan of a sweep's text, as if it stood in that file. */
  public static Plan parse(String text, Location file) {
    return plan(text, file, List.of(), new Notes());
  }

  private static Plan plan(String text, Location file, List<String> overrides, Notes notes) {
    ConfigObject root = SweepText.resolve(text, file, overrides, notes);
    Section sweep = new Section(root, root.origin(), "the sweep");
    sweep.allowOnly(KEYS);
    Duration checkpointInterval = checkpointInterval(sweep);
    int chains = Experiment.chains(sweep, DEFAULT_CHAINS);
    List<Experiment> experiments =
        sweep.sections("experiments", "an experiment").stream()
            .map(block -> new Experiment(block, chains))
            .toList();
    Grid grid = new Grid(file);
    grid.requireRoomFor(
        sweep.size(AXES) * experiments.stream().mapToDouble(Experiment::size).sum());
    Location dataDir = Location.of(sweep.text("data-dir"));
    List<ConfigObject> written = new ArrayList<>();
    for (Section point : sweep.points(AXES)) {
      long seed = point.has("seed") ? point.wholeNumber("seed") : DEFAULT_SEED;
      BurnIn burnIn = BurnIn.DEFAULT.overriddenBy(point);
      // Defaults depend on neither the seed nor the burn-in, so any point's will do.
      written.clear();
      experiments.forEach(
          one -> written.add(one.expand(seed, burnIn, dataDir, notes, grid).block()));
    }
    return new Plan(
        SweepText.render(sweep.with("experiments", written).block()),
        checkpointInterval,
        grid.datasets(),
        grid.cells(),
        notes.list());
  }

  private static Duration checkpointInterval(Section sweep) {
    String key = "checkpoint-interval";
    if (!sweep.has(key)) {
      return DEFAULT_CHECKPOINT_INTERVAL;
    }
    String text = sweep.text(key);
    String advice = key + " must be a positive time with its unit, such as 30s or 5m, not " + text;
    Duration interval;
    try {
      interval = ConfigValueFactory.fromAnyRef(text).atKey(key).getDuration(key);
    } catch (ConfigException e) {
      throw sweep.refusal(key, advice);
    }
    // HOCON would take a bare 30 for milliseconds.
    if (Numbers.isNumber(text) || interval.toMillis() < 1) {
      throw sweep.refusal(key, advice);
    }
    return interval;
  }
}
