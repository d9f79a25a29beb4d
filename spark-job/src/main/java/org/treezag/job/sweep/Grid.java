package org.treezag.job.sweep;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.treezag.data.BadInputException;
import org.treezag.job.input.Location;
import org.treezag.job.sweep.DatasetEntry.Fit;
import org.treezag.job.sweep.SamplerEntry.Run;
import org.treezag.model.ThetaPrior;

/** Gives cells their ids and seeds, and keeps one of each cell and data set. */
final class Grid {
  private static final int MOST_CHAINS = 1_000_000;

  private final Location sweep;
  private final Map<String, DatasetSpec> datasets = new LinkedHashMap<>();
  private final Map<String, Cell> cells = new LinkedHashMap<>();
  private final Map<String, String> models = new HashMap<>();
  private long chainCount;

  Grid(Location sweep) {
    this.sweep = sweep;
  }

  void requireRoomFor(double chains) {
    if (chains > MOST_CHAINS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: the sweep has at least %,.0f chains, and the limit is %,d; split it up",
              sweep,
              chains,
              MOST_CHAINS));
    }
  }

  void add(long sweepSeed, Fit fit, ThetaPrior prior, Run run, int chains) {
    String model = models.computeIfAbsent(fit.model().toString(), text -> text);
    add(sweepSeed, fit.dataset(), model, prior.toString(), run, chains);
  }

  /** A target is its own model and prior. */
  void add(long sweepSeed, TargetDataset target, Run run, int chains) {
    add(sweepSeed, target, "", "", run, chains);
  }

  private void add(
      long sweepSeed, DatasetSpec spec, String model, String prior, Run run, int chains) {
    DatasetSpec dataset = datasets.computeIfAbsent(spec.id(), id -> spec);
    long seed = Fingerprint.of("seed", sweepSeed, dataset.id(), model, prior, run.process());
    String id = Fingerprint.id("cell", seed, run.settings());
    Cell cell =
        new Cell(
            id,
            dataset,
            model,
            prior,
            run.settings(),
            run.length(),
            chains,
            run.burnInShare(),
            run.stoppingRule(),
            seed);
    Cell first = cells.get(id);
    if (first != null && !endAlike(first, cell)) {
      // Leaving the length out of the id lets a cell be extended. A second length needs its own.
      StoppingRule rule = Objects.requireNonNullElse(run.stoppingRule(), new StoppingRule(0, 0));
      id = Fingerprint.id(id, run.length(), run.burnInShare(), rule.targetEss(), rule.maxLength());
    }
    int before = cells.containsKey(id) ? cells.get(id).chains() : 0;
    if (chains > before) {
      // Only reading a file shows how many replicates it holds, so the limit is checked again.
      chainCount += chains - before;
      requireRoomFor((double) chainCount);
      cells.put(id, cell.with(id, chains));
    }
  }

  private static boolean endAlike(Cell a, Cell b) {
    return a.length() == b.length()
        && Objects.equals(a.stoppingRule(), b.stoppingRule())
        && (a.stoppingRule() == null || a.burnInShare() == b.burnInShare());
  }

  List<DatasetSpec> datasets() {
    return List.copyOf(datasets.values());
  }

  List<Cell> cells() {
    return List.copyOf(cells.values());
  }
}
