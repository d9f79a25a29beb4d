package org.treezag.internal.simulate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.demography.Coalescent;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.mutation.SiteRates;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.parameter.DefaultPriors;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.sparse.SequenceCollector;
import org.treezag.internal.text.Numbers;
import org.treezag.internal.tree.CladeHierarchy;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/**
 * Draws parameters from their priors, a tree from the coalescent, and mutations down its branches.
 */
public final class Simulator {
  /** The date of the latest sample of a dated simulation. */
  private static final double LATEST_DATE = 2020;

  private static final int MOST_DRAWS = 1000;
  private static final double MOST_JUMPS = 1e9;

  private final MutationModel mutations;
  private final ModelState state;
  private final RandomStream random;
  private final RankedTree tree;
  private int nextNewSite;

  /** The running sum of the sites' rates, if they differ. */
  private double[] rateUpTo = new double[0];

  private Simulator(
      MutationModel mutations, ModelState state, RankedTree tree, RandomStream random) {
    this.mutations = mutations;
    this.state = state;
    this.tree = tree;
    this.random = random;
  }

  /** One data set of {@code n} samples. Infinite sites has one site per mutation. */
  public static Simulation simulate(
      MutationModel model, int n, double theta, int sites, long seed) {
    return simulate(Model.of(model), n, theta, sites, 0, seed);
  }

  /**
   * The same for any model. On a clock, theta follows from the other parameters, and is not used.
   *
   * @param span the years over which the samples are evenly spread, or 0 for undated samples
   */
  public static Simulation simulate(
      Model asked, int n, double theta, int sites, double span, long seed) {
    if (n < 2) {
      throw new BadInputException("n must be at least 2, not " + n);
    }
    if (!(span >= 0) || Double.isInfinite(span)) {
      throw new BadInputException("span must be a number that is not negative, not " + span);
    }
    Model model = DefaultPriors.forSimulation(asked, n, span);
    if (!model.isOnClock() && (!(theta >= 0) || Double.isInfinite(theta))) {
      throw new BadInputException("theta must be a number that is not negative, not " + theta);
    }
    if (sites < 1 && !model.mutations().isInfiniteSites()) {
      throw new BadInputException("model " + model.mutations().name() + " needs at least 1 site");
    }
    Optional<SamplingTimes> times = span == 0 ? Optional.empty() : Optional.of(evenDates(n, span));
    return simulate(model, n, theta, sites, times, seed);
  }

  /** The same for a model whose defaults are written out. Each time is uniform in its interval. */
  public static Simulation simulate(
      Model model, int n, double theta, int sites, Optional<SamplingTimes> times, long seed) {
    ModelState state = ModelState.of(model, ThetaPrior.flat(), sites);
    Simulator simulator =
        new Simulator(model.mutations(), state, new RankedTree(n), new RandomStream(seed));
    state.sites().drawFromPrior(simulator.random);
    if (model.isOnClock()) {
      simulator.drawOnClock(times);
    } else {
      state.clock().rate.set(theta);
      new CladeHierarchy(1).drawTree(simulator.tree, leaf -> 0, simulator.random);
    }
    return simulator.run(sites, times);
  }

  private static SamplingTimes evenDates(int n, double span) {
    double[] dates = new double[n];
    Arrays.setAll(dates, i -> Math.rint((LATEST_DATE - span * i / (n - 1)) * 1e8) / 1e8);
    return SamplingTimes.dates(dates, dates);
  }

  /** Drawing everything again when lineages never merge gives the joint law that chains sample. */
  private void drawOnClock(Optional<SamplingTimes> times) {
    state.clock().drawFromPrior(random);
    for (int i = 0; i < MOST_DRAWS; i++) {
      state.demography().drawFromPrior(random);
      times.ifPresent(given -> Coalescent.placeLeaves(tree, given, random));
      if (new Coalescent(tree, state.demography()).draw(random)) {
        return;
      }
    }
    throw new BadInputException(
        "in "
            + MOST_DRAWS
            + " draws the lineages never all merged, since the population was so much larger in the past; raise growth-rate or lower pop-size");
  }

  private Simulation run(int sites, Optional<SamplingTimes> times) {
    JumpProcess process = state.sites().process();
    double rate = process.intensity() * state.clock().theta() / 2 * drawSiteRates(sites);
    if (!(rate * tree.length() < MOST_JUMPS)) {
      throw new BadInputException(
          "the simulation would have over a billion mutations; lower theta, clock-rate or pop-size");
    }
    long[] jumps = new long[tree.nodes()];
    Arrays.setAll(jumps, edge -> edge == tree.root() ? 0 : poisson(rate * tree.edgeLength(edge)));
    int length = mutations.isInfiniteSites() ? Math.toIntExact(Arrays.stream(jumps).sum()) : sites;
    StringBuilder ancestor = new StringBuilder(length);
    for (int site = 0; site < length; site++) {
      ancestor.append(draw(process.root()));
    }
    List<String> names = IntStream.range(0, tree.leaves()).mapToObj(i -> name(i, times)).toList();
    Alignment data = Alignment.of(mutations.alphabet(), names, descend(ancestor.toString(), jumps));
    Map<String, Double> truth = new LinkedHashMap<>();
    state
        .furtherStatistics(tree, times)
        .forEach((name, value) -> truth.put(name, value.getAsDouble()));
    return new Simulation(
        times.map(data::withTimes).orElse(data), state.theta(), tree.height(tree.root()), truth);
  }

  private static String name(int leaf, Optional<SamplingTimes> times) {
    return "s" + (leaf + 1) + times.map(dates -> "|" + Numbers.join(dates.low(leaf))).orElse("");
  }

  /** Returns the mean rate of the sites. */
  private double drawSiteRates(int sites) {
    SiteRates rates = state.sites().rates();
    if (rates.categories() == 1) {
      return 1;
    }
    double[] weights = IntStream.range(0, rates.categories()).mapToDouble(rates::weight).toArray();
    rateUpTo = new double[sites];
    double sum = 0;
    for (int site = 0; site < sites; site++) {
      sum += rates.rate(random.choose(weights, weights.length));
      rateUpTo[site] = sum;
    }
    return sum / sites;
  }

  /** Depth first, so that only the sequences along one path are ever spelt out. */
  private List<String> descend(String ancestor, long[] jumps) {
    record Lineage(int node, String sequence) {}
    SequenceCollector leaves = new SequenceCollector();
    int[] rowOfLeaf = new int[tree.leaves()];
    Deque<Lineage> pending = new ArrayDeque<>(List.of(new Lineage(tree.root(), ancestor)));
    while (!pending.isEmpty()) {
      Lineage lineage = pending.pop();
      String sequence = mutate(lineage.sequence, jumps[lineage.node]);
      if (lineage.node < tree.leaves()) {
        rowOfLeaf[lineage.node] = leaves.add();
        leaves.append(rowOfLeaf[lineage.node], sequence.getBytes(ISO_8859_1), sequence.length());
        if (!SequenceCollector.fits((long) tree.leaves() * sequence.length(), leaves.runs())) {
          throw new BadInputException(
              "so many sequences this long must differ less to be held; lower n, sites, theta, clock-rate or pop-size");
        }
      } else {
        pending.push(new Lineage(tree.child(lineage.node, 0), sequence));
        pending.push(new Lineage(tree.child(lineage.node, 1), sequence));
      }
    }
    return leaves.finish(symbol -> symbol).select(rowOfLeaf);
  }

  private String mutate(String sequence, long jumps) {
    if (jumps == 0) {
      return sequence;
    }
    char[] symbols = sequence.toCharArray();
    JumpProcess process = state.sites().process();
    int states = process.states();
    for (long jump = 0; jump < jumps; jump++) {
      int site = mutations.isInfiniteSites() ? nextNewSite++ : drawSite(symbols.length);
      int row = mutations.alphabet().symbols().indexOf(symbols[site]) * states;
      symbols[site] = draw(Arrays.copyOfRange(process.jumps(), row, row + states));
    }
    return new String(symbols);
  }

  private int drawSite(int sites) {
    if (rateUpTo.length == 0) {
      return random.below(sites);
    }
    int found = Arrays.binarySearch(rateUpTo, random.uniform() * rateUpTo[sites - 1]);
    return found < 0 ? ~found : found;
  }

  private char draw(double[] probabilities) {
    return mutations
        .alphabet()
        .symbols()
        .charAt(random.choose(probabilities, probabilities.length));
  }

  private long poisson(double mean) {
    long count = 0;
    for (double left = mean - random.exponential(); left > 0; left -= random.exponential()) {
      count++;
    }
    return count;
  }
}
