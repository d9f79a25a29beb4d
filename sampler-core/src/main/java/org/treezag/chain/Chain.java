package org.treezag.chain;

import java.nio.BufferUnderflowException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.treezag.data.BadInputException;
import org.treezag.internal.alignment.AlignmentBytes;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.record.SampleGrid;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.sampler.Control;
import org.treezag.internal.sampler.Controls;
import org.treezag.internal.sampler.Kernel;
import org.treezag.internal.sampler.Target;
import org.treezag.internal.tree.Newick;
import org.treezag.internal.tree.RankedTree;
import org.treezag.stats.Batch;

/**
 * One Markov chain. Its path depends on the posterior, the settings and the seed alone: never on
 * where it is paused, saved or extended. Lengths are rounded up to the sampler's whole steps. A
 * chain is for one thread at a time.
 */
public final class Chain {
  private static final int STATE_VERSION = 1;

  /** A step costs roughly one unit of work per sample; this much takes well under a millisecond. */
  private static final int WORK_BETWEEN_POLLS = 512;

  private final Posterior posterior;
  private final ChainSettings settings;
  private final int fingerprint;
  private final Target target;
  private final Position position;
  private final Controls controls;
  private final StepPaths paths = new StepPaths();
  private final Kernel kernel;
  private final Newick newick;
  private final double step;
  private final long burnInSteps;
  private final int stepsPerPoll;
  private final Map<Statistic, BatchSeries> series = new EnumMap<>(Statistic.class);
  private long steps;
  private long burnInFlips;

  private Chain(Posterior posterior, ChainSettings settings, long seed) {
    posterior.requireSamplableBy(settings.sampler());
    this.posterior = posterior;
    this.settings = settings;
    fingerprint = fingerprint(posterior, settings);
    target = Target.start(posterior.data(), posterior.model(), posterior.prior(), seed);
    position = target.position();
    controls = Kernels.controls(settings, posterior.data());
    kernel = Kernels.create(settings.sampler(), posterior.data(), target, controls, paths);
    newick = new Newick(posterior.data().names());
    step = Kernels.stepLength(settings.sampler());
    burnInSteps = stepsIn(settings.burnInLength());
    stepsPerPoll = Integer.highestOneBit(1 + WORK_BETWEEN_POLLS / posterior.data().n());
    for (Statistic statistic : Statistic.values()) {
      series.put(
          statistic, new BatchSeries(step, stepsIn(Kernels.shortestBatch(settings.sampler()))));
    }
  }

  /** A chain at a random tree that fits the data. */
  public static Chain start(Posterior posterior, ChainSettings settings, long seed) {
    return new Chain(posterior, settings, seed);
  }

  /** The chain that {@link #save} wrote, given the same posterior and settings. */
  public static Chain restore(Posterior posterior, ChainSettings settings, byte[] state) {
    Chain chain = new Chain(posterior, settings, 0);
    try {
      chain.read(new StateReader(state));
    } catch (BufferUnderflowException e) {
      throw new BadInputException("the saved chain is cut short", e);
    }
    return chain;
  }

  /** Runs what is left of burn-in, until {@code pause} says to stop. True when it is complete. */
  public boolean burnIn(BooleanSupplier pause) {
    while (steps < burnInSteps) {
      kernel.beginStep();
      kernel.runTo(step);
      boolean paused = endStep(pause);
      if (steps == burnInSteps) {
        controls.resetTallies();
        burnInFlips = kernel.flips();
      } else if (paused) {
        return false;
      }
    }
    controls.freeze();
    return true;
  }

  /** Runs burn-in, and then until the kept length reaches {@code length}. */
  public void advance(double length, Recorder recorder) {
    advance(length, recorder, () -> false);
  }

  /**
   * The same, but stops early when {@code pause}, which is asked often, says so.
   *
   * @return whether the length was reached
   * @throws ChainFailedException if theta runs away under the flat prior
   */
  public boolean advance(double length, Recorder recorder, BooleanSupplier pause) {
    if (!burnIn(pause)) {
      return false;
    }
    long last = burnInSteps + stepsIn(length);
    SampleGrid points = new SampleGrid(settings.traceSpacing(length), length());
    SampleGrid trees = new SampleGrid(settings.treeSpacing(length), length());
    boolean paused = false;
    while (steps < last && !paused) {
      keptStep(points, trees, recorder);
      paused = endStep(pause);
    }
    return steps >= last;
  }

  private void keptStep(SampleGrid points, SampleGrid trees, Recorder recorder) {
    double start = length();
    double reached = 0;
    kernel.beginStep();
    while (reached < step) {
      reached = Math.min(step, Math.min(points.next(), trees.next()) - start);
      kernel.runTo(reached);
      if (points.isDueBy(start + reached)) {
        recorder.point(point(points.take()));
      }
      if (trees.isDueBy(start + reached)) {
        recorder.tree(trees.take(), newick.write(position.tree));
      }
    }
    paths.theta().finish(step, series(Statistic.THETA));
    paths.height().finish(step, series(Statistic.TREE_HEIGHT));
    paths.length().finish(step, series(Statistic.TREE_LENGTH));
    series(Statistic.LOG_LIKELIHOOD).add(position.logLikelihood(), 0);
  }

  private TracePoint point(double time) {
    RankedTree tree = position.tree;
    return new TracePoint(
        time,
        position.theta,
        tree.height(tree.root()),
        tree.length(),
        position.logLikelihood(),
        position.logPosterior());
  }

  /** Returns whether to pause. */
  private boolean endStep(BooleanSupplier pause) {
    posterior.requireNoRunaway(position.theta);
    return (++steps & (stepsPerPoll - 1)) == 0 && pause.getAsBoolean();
  }

  private long stepsIn(double length) {
    return (long) Math.ceil(length / step - 1e-6);
  }

  private BatchSeries series(Statistic statistic) {
    return Objects.requireNonNull(series.get(statistic));
  }

  /** How much of the burn-in has been run. */
  public double burnInDone() {
    return Math.min(steps, burnInSteps) * step;
  }

  /** The length kept so far. */
  public double length() {
    return Math.max(0, steps - burnInSteps) * step;
  }

  /** The velocity flips, boundary crossings and Metropolis proposals in the kept part. */
  public long events() {
    return steps < burnInSteps ? 0 : kernel.flips() - burnInFlips + controls.proposals();
  }

  /** A tuning value as given or as tuned, if the sampler has it. */
  public OptionalDouble tuning(Tuning tuning) {
    Control control =
        switch (tuning) {
          case THETA_SPEED -> controls.thetaSpeed();
          case THETA_SD -> controls.thetaSd();
          case TIMES_SD -> controls.timesSd();
          case METROPOLIS_RATE -> controls.metropolisRate();
        };
    return settings.sampler().tunings().contains(tuning)
        ? OptionalDouble.of(control.value())
        : OptionalDouble.empty();
  }

  /** The acceptance rate of theta's random walk, if it was tried. */
  public OptionalDouble acceptTheta() {
    return controls.thetaMoves().rate();
  }

  /** The acceptance rate of the update of merger times, if it was tried. */
  public OptionalDouble acceptTimes() {
    return controls.timesMoves().rate();
  }

  /** The acceptance rate of subtree-prune-regraft moves, if any were tried. */
  public OptionalDouble acceptSpr() {
    return controls.regrafts().rate();
  }

  /** A statistic's moments over at most 256 stretches that cover the kept part, in order. */
  public List<Batch> batches(Statistic statistic) {
    return series(statistic).batches();
  }

  /** The chain's whole state, generator included, in a versioned encoding. */
  public byte[] save() {
    StateWriter out = new StateWriter();
    out.putInts(STATE_VERSION, fingerprint);
    out.putLong(steps);
    out.putLong(burnInFlips);
    target.save(out);
    controls.save(out);
    kernel.save(out);
    series.values().forEach(one -> one.save(out));
    return out.toBytes();
  }

  private void read(StateReader in) {
    int version = in.getInt();
    if (version != STATE_VERSION) {
      throw new BadInputException(
          "the chain was saved in encoding "
              + version
              + ", and this release reads "
              + STATE_VERSION);
    }
    if (in.getInt() != fingerprint) {
      throw new BadInputException("the chain was saved with other data, model, prior or settings");
    }
    steps = in.getLong();
    burnInFlips = in.getLong();
    target.restore(in);
    controls.restore(in);
    kernel.restore(in);
    series.values().forEach(one -> one.restore(in));
  }

  /** Built from hash codes that the Java specification fixes. */
  private static int fingerprint(Posterior posterior, ChainSettings settings) {
    return Objects.hash(
        Arrays.hashCode(AlignmentBytes.encode(posterior.data())),
        posterior.model().toString(),
        posterior.prior().toString(),
        settings.toString());
  }
}
