package org.treezag.job.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.treezag.chain.Posterior;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.posterior.Propriety;
import org.treezag.job.input.Location;
import org.treezag.job.sweep.DatasetEntry.Fit;
import org.treezag.job.sweep.SamplerEntry.Run;
import org.treezag.model.ThetaPrior;

/** The cross product of some data sets, priors and samplers. */
final class Experiment {
  private static final List<String> KEYS =
      List.of("datasets", "targets", "samplers", "prior", "chains", "burn-in", "burn-in-length");

  private final Section block;
  private final List<DatasetEntry> datasets;
  private final List<TargetEntry> targets;
  private final List<SamplerEntry> samplers;
  private final int chains;

  Experiment(Section block, int inheritedChains) {
    this.block = block;
    block.allowOnly(KEYS);
    targets =
        block.has("targets")
            ? block.sections("targets", "a target").stream().map(TargetEntry::new).toList()
            : List.of();
    if (targets.isEmpty() || block.has("datasets")) {
      datasets = block.sections("datasets", "a data set").stream().map(DatasetEntry::new).toList();
    } else {
      datasets = List.of();
      refuseKeysForTrees(block);
    }
    samplers = block.sections("samplers", "a sampler").stream().map(SamplerEntry::new).toList();
    chains = chains(block, inheritedChains);
  }

  private static void refuseKeysForTrees(Section block) {
    if (block.has("prior")) {
      throw block.refusal("prior", "prior is for data sets; a target's prior is part of its code");
    }
    for (Section sampler : block.sections("samplers", "a sampler")) {
      if (sampler.has("trees-every")) {
        throw sampler.refusal("trees-every", "a target has no trees, and so no trees-every");
      }
    }
  }

  /** A cell with more chains holds those of one with fewer, so a list comes to its largest. */
  static int chains(Section block, int inherited) {
    if (!block.has("chains")) {
      return inherited;
    }
    return block.points(List.of("chains")).stream()
        .mapToInt(p -> p.count("chains"))
        .max()
        .orElseThrow();
  }

  /** The number of chains, found without expanding anything. */
  double size() {
    double posteriors =
        block.size(List.of("prior")) * datasets.stream().mapToDouble(DatasetEntry::size).sum();
    return chains
        * block.size(BurnIn.KEYS)
        * (posteriors + targets.stream().mapToDouble(TargetEntry::size).sum())
        * samplers.stream().mapToDouble(SamplerEntry::size).sum();
  }

  /** Adds the cells to the grid, and returns this block with its defaults written out. */
  Section expand(long seed, BurnIn inherited, Location dataDir, Consumer<String> notes, Grid grid) {
    List<ThetaPrior> priors =
        block.points(List.of("prior")).stream().map(Experiment::prior).toList();
    List<Run> runs = new ArrayList<>();
    for (Section point : block.points(BurnIn.KEYS)) {
      samplers.forEach(sampler -> runs.addAll(sampler.expand(inherited.overriddenBy(point))));
    }
    List<Section> written = new ArrayList<>();
    for (DatasetEntry entry : datasets) {
      written.addAll(
          entry.expand(
              seed,
              dataDir,
              notes,
              fit -> {
                for (ThetaPrior prior : priors) {
                  entry.section().check("", () -> requireSamplable(fit, prior, runs));
                  runs.forEach(run -> grid.add(seed, fit, prior, run, chains));
                }
              }));
    }
    for (TargetEntry entry : targets) {
      entry.expand(
          seed,
          dataDir,
          runs,
          notes,
          target -> runs.forEach(run -> grid.add(seed, target, run, chains)));
    }
    return written.equals(datasets.stream().map(DatasetEntry::section).toList())
        ? block
        : block.with("datasets", written.stream().map(Section::block).toList());
  }

  private static ThetaPrior prior(Section point) {
    return point.has("prior")
        ? point.at("prior", () -> ThetaPrior.parse(point.text("prior")))
        : ThetaPrior.flat();
  }

  private static void requireSamplable(Fit fit, ThetaPrior prior, List<Run> runs) {
    Alignment data = fit.data();
    try {
      if (data == null) {
        Propriety.require(fit.dataset().n(), fit.model(), prior);
        runs.forEach(run -> Posterior.requireCovered(fit.model(), run.sampler()));
      } else {
        Posterior posterior = Posterior.of(data, fit.model(), prior);
        runs.stream().map(Run::sampler).distinct().forEach(posterior::requireSamplableBy);
      }
    } catch (BadInputException e) {
      throw new BadInputException("data set '" + fit.dataset().name() + "': " + e.getMessage(), e);
    }
  }
}
