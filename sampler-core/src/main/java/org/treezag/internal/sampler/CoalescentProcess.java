package org.treezag.internal.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.treezag.data.Alignment;
import org.treezag.internal.numeric.Sections;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.parameter.BasicModels;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.record.BatchSeries;
import org.treezag.internal.record.NamedProcess;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.tree.Newick;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;

/** A kernel on a genealogy and its model, with their statistics by name. */
public final class CoalescentProcess implements NamedProcess {
  /** At this theta per site, every trace of the genealogy is gone from the sequences. */
  private static final double SATURATED_THETA_PER_SITE = 50;

  private static final List<String> OF_EVERY_TREE =
      List.of("theta", "tree_height", "tree_length", "log_likelihood");

  private final Position position;
  private final Kernel kernel;
  private final StepPaths paths;
  private final int revision;
  private final Newick newick;
  private final List<String> names;
  private final DoubleSupplier[] further;
  private final double runawayTheta;
  private final int stepsPerFit;
  private final int stepsPerPoint;

  /**
   * The log-likelihood that stands for the steps until the next is taken, and how many have passed.
   */
  private double heldFit = Double.NaN;

  private int stepsHeld;

  /** A process whose kernel writes to {@code paths}. */
  public CoalescentProcess(Target target, Kernel kernel, StepPaths paths, int revision) {
    this.kernel = kernel;
    this.paths = paths;
    this.revision = revision;
    position = target.position();
    stepsPerFit = position.likelihood.stepsPerValue();
    // Programs written for release 0.1.0 count on the points that the settings give.
    stepsPerPoint = BasicModels.include(target.model()) ? 1 : stepsPerFit;
    Alignment data = target.data();
    newick = new Newick(data.names());
    Map<String, DoubleSupplier> statistics =
        position.model.furtherStatistics(position.tree, data.times());
    names = Stream.concat(OF_EVERY_TREE.stream(), statistics.keySet().stream()).toList();
    further = statistics.values().toArray(DoubleSupplier[]::new);
    boolean bounded =
        target.model().isOnClock()
            || target.model().mutations().isInfiniteSites()
            || !position.thetaPrior().equals(Prior.flat());
    runawayTheta = bounded ? Double.POSITIVE_INFINITY : SATURATED_THETA_PER_SITE * data.sites();
  }

  public Position position() {
    return position;
  }

  @Override
  public List<String> statistics() {
    return names;
  }

  @Override
  public int revision() {
    return revision;
  }

  @Override
  public int workPerStep() {
    return position.tree.leaves();
  }

  @Override
  public int stepsPerPoint() {
    return stepsPerPoint;
  }

  @Override
  public void beginStep() {
    kernel.beginStep();
  }

  @Override
  public void runTo(double time) {
    kernel.runTo(time);
  }

  /** Under the flat prior, finite sites has an endless plateau at large theta. */
  @Override
  public Optional<String> failure() {
    return position.theta() > runawayTheta
        ? Optional.of(
            "theta ran away to "
                + Math.round(position.theta())
                + ": these data cannot rule out saturation, so the flat prior gives no posterior. Choose a proper prior, such as gamma(2, 1)")
        : Optional.empty();
  }

  @Override
  public void addStep(double length, BatchSeries[] series) {
    paths.theta().finish(length, series[0]);
    paths.height().finish(length, series[1]);
    paths.length().finish(length, series[2]);
    // It is taken at the end of a run of steps, where a trace point may need it too.
    stepsHeld = (stepsHeld + 1) % stepsPerFit;
    if (stepsHeld == 0 || Double.isNaN(heldFit)) {
      heldFit = position.logLikelihood();
    }
    series[3].add(heldFit, 0);
    for (int i = 0; i < further.length; i++) {
      series[OF_EVERY_TREE.size() + i].add(further[i].getAsDouble(), 0);
    }
  }

  @Override
  public double[] values() {
    RankedTree tree = position.tree;
    double[] common = {
      position.model.theta(), tree.height(tree.root()), tree.length(), position.logLikelihood()
    };
    double[] values = Arrays.copyOf(common, names.size());
    for (int i = 0; i < further.length; i++) {
      values[common.length + i] = further[i].getAsDouble();
    }
    return values;
  }

  @Override
  public double logPosterior() {
    return position.logPosterior();
  }

  @Override
  public boolean hasTree() {
    return true;
  }

  @Override
  public String tree() {
    return newick.write(position.tree);
  }

  @Override
  public long flips() {
    return kernel.flips();
  }

  @Override
  public void save(StateWriter out) {
    position.save(out);
    out.putSection("kernel", kernel::save);
    if (stepsPerFit > 1) {
      out.putSection(
          "fit",
          to -> {
            to.putDoubles(heldFit);
            to.putInts(stepsHeld);
          });
    }
  }

  @Override
  public void restore(Sections saved) {
    position.restore(saved);
    kernel.restore(saved.get("kernel"));
    saved
        .find("fit")
        .ifPresent(
            in -> {
              heldFit = in.getDouble();
              stepsHeld = in.getInt();
            });
  }

  /** Reads encoding 1, in which the controls lay between the position and the kernel. */
  public void restoreSlots(StateReader in, Controls controls) {
    position.restoreSlots(in);
    controls.restoreSlots(in);
    kernel.restore(in);
  }
}
