package org.treezag.chain;

import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.treezag.custom.CustomTarget;
import org.treezag.data.BadInputException;
import org.treezag.internal.custom.TargetProcess;
import org.treezag.internal.custom.TargetTrial;
import org.treezag.internal.numeric.Sections;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.record.NamedProcess;
import org.treezag.internal.record.SampleGrid;
import org.treezag.internal.sampler.CoalescentProcess;
import org.treezag.internal.tuning.Controls;
import org.treezag.stats.Batch;

/**
 * One Markov chain. Within one revision of its sampler, its path depends on the posterior, the
 * settings and the seed alone: never on where it is paused, saved or extended. Lengths are rounded
 * up to the sampler's whole steps. A chain is for one thread at a time.
 */
public final class Chain {
  private static final int FIXED_SLOTS = 1;
  private static final int NAMED_SECTIONS = 2;

  /** This much work takes well under a millisecond. */
  private static final int WORK_BETWEEN_POLLS = 512;

  private final NamedProcess process;
  private final Controls controls;
  private final ChainSettings settings;
  private final int fingerprint;
  private final double step;
  private final long burnInSteps;
  private final int stepsPerPoll;
  private final BatchSeries[] series;
  private final List<Integer> revisions = new ArrayList<>();
  private long steps;
  private long burnInFlips;

  private Chain(NamedProcess process, Controls controls, ChainSettings settings, int fingerprint) {
    this.process = process;
    this.controls = controls;
    this.settings = settings;
    this.fingerprint = fingerprint;
    step = Kernels.stepLength(settings.sampler());
    burnInSteps = stepsIn(settings.burnInLength());
    stepsPerPoll = Integer.highestOneBit(1 + WORK_BETWEEN_POLLS / process.workPerStep());
    series = new BatchSeries[process.statistics().size()];
    Arrays.setAll(
        series, i -> new BatchSeries(step, stepsIn(Kernels.shortestBatch(settings.sampler()))));
  }

  /** A chain at a random tree that fits the data. */
  public static Chain start(Posterior posterior, ChainSettings settings, long seed) {
    Controls controls = settings.newControls();
    NamedProcess process = Kernels.process(posterior, settings.sampler(), controls, seed);
    return new Chain(process, controls, settings, posterior.fingerprint(settings));
  }

  /**
   * The chain that {@link #save} wrote in this release or an earlier one, given the same posterior
   * and settings.
   */
  public static Chain restore(Posterior posterior, ChainSettings settings, byte[] state) {
    return start(posterior, settings, 0).restored(state);
  }

  /**
   * A chain on a user's target, which must be an instance of its own. Here and while sampling, a
   * mistake in the target is a {@link BadInputException} that names the method and the point.
   */
  public static Chain start(CustomTarget<?> target, ChainSettings settings, long seed) {
    Controls controls = settings.newControls();
    TargetProcess<?> process =
        TargetProcess.of(target, TargetKernels.sampler(settings), controls, seed);
    process.start();
    return new Chain(
        process, controls, settings, TargetKernels.fingerprint(target, process, settings));
  }

  /** The chain that {@link #save} wrote, given a new instance of the same target. */
  public static Chain restore(CustomTarget<?> target, ChainSettings settings, byte[] state) {
    Controls controls = settings.newControls();
    TargetProcess<?> process =
        TargetProcess.of(target, TargetKernels.sampler(settings), controls, 0);
    return new Chain(
            process, controls, settings, TargetKernels.fingerprint(target, process, settings))
        .restored(state);
  }

  /**
   * Checks a target's methods against each other in short runs on new instances of it.
   *
   * @throws BadInputException at the first mistake
   */
  public static void tryOut(Supplier<? extends CustomTarget<?>> targets, ChainSettings settings) {
    TargetTrial.run(targets, TargetKernels.sampler(settings));
  }

  /** Runs what is left of burn-in, until {@code pause} says to stop. True when it is complete. */
  public boolean burnIn(BooleanSupplier pause) {
    while (steps < burnInSteps) {
      noteRevision();
      process.beginStep();
      process.runTo(step);
      boolean paused = endStep(pause);
      if (steps == burnInSteps) {
        controls.resetTallies();
        burnInFlips = process.flips();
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
   * @throws ChainFailedException if the chain cannot go on, as when theta runs away under the flat
   *     prior
   */
  public boolean advance(double length, Recorder recorder, BooleanSupplier pause) {
    if (!burnIn(pause)) {
      return false;
    }
    long last = burnInSteps + stepsIn(length);
    if (steps < last) {
      noteRevision();
    }
    SampleGrid points = new SampleGrid(traceSpacing(length), length());
    SampleGrid trees = new SampleGrid(settings.treeSpacing(length), length());
    boolean paused = false;
    while (steps < last && !paused) {
      keptStep(points, trees, recorder);
      paused = endStep(pause);
    }
    return steps >= last;
  }

  /**
   * The spacing of trace points on the way to a length. Where the settings give none, it is wider
   * than their default if a log-likelihood costs more than a step.
   */
  public double traceSpacing(double length) {
    return settings.traceSpacing(length, process.stepsPerPoint() * step);
  }

  private void noteRevision() {
    if (revisions.isEmpty() || revisions.get(revisions.size() - 1) != process.revision()) {
      revisions.add(process.revision());
    }
  }

  private void keptStep(SampleGrid points, SampleGrid trees, Recorder recorder) {
    double start = length();
    double reached = 0;
    process.beginStep();
    while (reached < step) {
      reached = Math.min(step, Math.min(points.next(), trees.next()) - start);
      process.runTo(reached);
      if (points.isDueBy(start + reached)) {
        recordPoint(points.take(), recorder);
      }
      if (trees.isDueBy(start + reached)) {
        double time = trees.take();
        if (process.hasTree()) {
          recorder.tree(time, process.tree());
        }
      }
    }
    process.addStep(step, series);
  }

  private void recordPoint(double time, Recorder recorder) {
    double[] values = process.values();
    double logPosterior = process.logPosterior();
    if (process.hasTree()) {
      recorder.point(
          new TracePoint(time, values[0], values[1], values[2], values[3], logPosterior));
    }
    recorder.values(time, values, logPosterior);
  }

  /** Returns whether to pause. */
  private boolean endStep(BooleanSupplier pause) {
    Optional<String> failure = process.failure();
    if (failure.isPresent()) {
      throw new ChainFailedException(failure.get());
    }
    return (++steps & (stepsPerPoll - 1)) == 0 && pause.getAsBoolean();
  }

  private long stepsIn(double length) {
    return (long) Math.ceil(length / step - 1e-6);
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
    return steps < burnInSteps ? 0 : process.flips() - burnInFlips + controls.proposals();
  }

  /** The revisions of the sampler that have made this chain's path, oldest first. */
  public List<Integer> revisions() {
    return revisions.isEmpty() ? List.of(process.revision()) : List.copyOf(revisions);
  }

  /** A tuning value as given or as tuned, if the sampler has it. */
  public OptionalDouble tuning(Tuning tuning) {
    return settings.sampler().tunings().contains(tuning)
        ? controls.value(tuning.key())
        : OptionalDouble.empty();
  }

  /** The acceptance rate of theta's random walk, if it was tried. */
  public OptionalDouble acceptTheta() {
    return controls.rate(Controls.THETA_MOVES);
  }

  /** The acceptance rate of the update of merger times, if it was tried. */
  public OptionalDouble acceptTimes() {
    return controls.rate(Controls.TIMES_MOVES);
  }

  /** The acceptance rate of subtree-prune-regraft moves, if any were tried. */
  public OptionalDouble acceptSpr() {
    return controls.rate(Controls.REGRAFTS);
  }

  /** The names of the chain's statistics. On trees the first four are the {@link Statistic}s. */
  public List<String> statistics() {
    return process.statistics();
  }

  /** A statistic's moments over at most 256 stretches that cover the kept part, in order. */
  public List<Batch> batches(Statistic statistic) {
    return batches(statistic.key());
  }

  /** The same for any of the {@link #statistics}. */
  public List<Batch> batches(String statistic) {
    int index = statistics().indexOf(statistic);
    if (index < 0) {
      throw new BadInputException(
          "the chain has no statistic '"
              + statistic
              + "'; it has "
              + String.join(", ", statistics()));
    }
    return series[index].batches();
  }

  /** The chain's whole state, generator included, in a versioned encoding. */
  public byte[] save() {
    StateWriter out = new StateWriter();
    out.putInts(NAMED_SECTIONS, fingerprint);
    out.putLong(steps);
    out.putLong(burnInFlips);
    out.putList(revisions, (revision, to) -> to.putInts(revision));
    out.putSection("process", process::save);
    out.putSection("controls", controls::save);
    for (int i = 0; i < series.length; i++) {
      out.putSection("series " + statistics().get(i), series[i]::save);
    }
    return out.toBytes();
  }

  private Chain restored(byte[] state) {
    try {
      read(new StateReader(state));
    } catch (BufferUnderflowException e) {
      throw new BadInputException("the saved chain is cut short", e);
    }
    return this;
  }

  private void read(StateReader in) {
    int version = in.getInt();
    if (version != FIXED_SLOTS && version != NAMED_SECTIONS) {
      throw new BadInputException(
          "the chain was saved in encoding "
              + version
              + ", and this release reads up to "
              + NAMED_SECTIONS);
    }
    if (in.getInt() != fingerprint) {
      throw new BadInputException("the chain was saved with other data, model, prior or settings");
    }
    steps = in.getLong();
    burnInFlips = in.getLong();
    if (version == FIXED_SLOTS && process instanceof CoalescentProcess trees) {
      revisions.add(1);
      trees.restoreSlots(in, controls);
      Arrays.stream(series).forEach(one -> one.restore(in));
      return;
    }
    revisions.addAll(in.getList(StateReader::getInt));
    Sections saved = in.getSections();
    process.restore(saved.get("process").getSections());
    controls.restore(saved.get("controls"));
    for (int i = 0; i < series.length; i++) {
      series[i].restore(saved.get("series " + statistics().get(i)));
    }
  }
}
