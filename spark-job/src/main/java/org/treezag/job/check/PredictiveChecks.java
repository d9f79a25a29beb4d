package org.treezag.job.check;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.treezag.data.Alignment;
import org.treezag.internal.demography.Coalescent;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/**
 * Compares data with replicates drawn from their posterior. The spectrum is replicated on new trees
 * from the fitted coalescent, and the checks of mutation on the sampled trees themselves.
 */
public final class PredictiveChecks {
  /** For most checks. More draws than this are of no use. */
  public static final int REPLICATES = 400;

  /** Real data are often near the edge of this check, which is also the cheapest. */
  private static final int SPECTRUM_REPLICATES = 1200;

  /** With three samples every variant is a singleton, and no sites can conflict. */
  private static final int FEWEST_SAMPLES = 4;

  /** A tree from the posterior, and the statistics at the same point of the chain. */
  public record Draw(String newick, Map<String, Double> statistics) {
    double get(String statistic) {
      return Objects.requireNonNull(statistics.get(statistic), statistic);
    }
  }

  private record Pair(double observed, double replicated) {}

  private final Alignment data;
  private final RandomStream random;
  private final boolean infiniteSites;
  private final ModelState state;
  private final Columns columns;
  private final Replicator replicator;
  private final Map<Check, List<Pair>> pairs = new EnumMap<>(Check.class);

  private PredictiveChecks(Alignment data, Model model, long seed) {
    this.data = data;
    random = new RandomStream(seed);
    infiniteSites = model.mutations().isInfiniteSites();
    state = ModelState.of(model, ThetaPrior.flat(), data.sites());
    columns = Columns.of(data, random);
    replicator = new Replicator(data, columns, infiniteSites, random);
  }

  /**
   * The checks that apply: none without draws, or to data too slight to fail any.
   *
   * @param model with its defaults written out
   */
  public static List<Finding> run(Alignment data, Model model, List<Draw> draws, long seed) {
    if (draws.isEmpty() || data.n() < FEWEST_SAMPLES) {
      return List.of();
    }
    PredictiveChecks checks = new PredictiveChecks(data, model, seed);
    if (checks.columns.variable().isEmpty()) {
      return List.of();
    }
    checks.onNewTrees(draws);
    checks.onSampledTrees(draws);
    checks.onShuffledSites();
    List<Finding> findings = new ArrayList<>();
    checks.pairs.forEach(
        (check, values) ->
            findings.add(
                Finding.of(
                    check,
                    values.stream().mapToDouble(Pair::observed).toArray(),
                    values.stream().mapToDouble(Pair::replicated).toArray(),
                    model)));
    return findings;
  }

  private void onNewTrees(List<Draw> draws) {
    Spectrum spectrum = new Spectrum(data.n(), data.alphabet().size());
    double observed = spectrum.tajimasD(columns.variable());
    for (int i = 0; i < SPECTRUM_REPLICATES; i++) {
      Draw draw = adopt(draws, i % REPLICATES);
      RankedTree tree = new RankedTree(data.n());
      data.times().ifPresent(times -> Coalescent.placeLeaves(tree, times, random));
      if (new Coalescent(tree, state.demography()).draw(random)) {
        add(
            Check.FREQUENCY_SPECTRUM,
            observed,
            spectrum.tajimasD(replicate(FlatTree.of(tree), draw)));
      }
    }
  }

  private void onSampledTrees(List<Draw> draws) {
    if (infiniteSites && data.times().isEmpty()) {
      return;
    }
    Map<String, Integer> samples = new HashMap<>();
    data.names().forEach(name -> samples.put(name, samples.size()));
    for (int i = 0; i < REPLICATES; i++) {
      Draw draw = adopt(draws, i);
      FlatTree tree = FlatTree.of(draw.newick(), samples);
      Changes observed = new Changes(tree, columns.variable());
      Changes replicated = new Changes(tree, replicate(tree, draw));
      if (!infiniteSites) {
        add(Check.REPEATED_MUTATION, observed.repeated(), replicated.repeated());
      }
      if (data.times().isPresent()) {
        add(Check.STRICT_CLOCK, observed.deviance(), replicated.deviance());
      }
    }
  }

  /** Data that infinite sites can explain have no conflict to test. */
  private void onShuffledSites() {
    if (!infiniteSites) {
      Conflicts conflicts = new Conflicts(columns.variable(), data.alphabet().size(), random);
      double observed = conflicts.observed();
      for (int i = 0; i < REPLICATES; i++) {
        add(Check.RECOMBINATION, observed, conflicts.replicate(random));
      }
    }
  }

  /** Gives the model the parameters of a replicate's draw. */
  private Draw adopt(List<Draw> draws, int replicate) {
    Draw draw = draws.get(replicate * draws.size() / REPLICATES);
    state.components().stream()
        .flatMap(component -> component.sampled().stream())
        .forEach(parameter -> parameter.set(draw.get(parameter.name())));
    return draw;
  }

  /** A new tree too expects the mutations of the sampled one, so that only its shape is tested. */
  private List<byte[]> replicate(FlatTree tree, Draw draw) {
    return replicator.draw(
        tree, state.sites(), state.clock().theta() / 2 * draw.get("tree_length"));
  }

  private void add(Check check, double observed, double replicated) {
    pairs.computeIfAbsent(check, first -> new ArrayList<>()).add(new Pair(observed, replicated));
  }
}
