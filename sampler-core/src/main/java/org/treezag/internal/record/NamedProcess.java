package org.treezag.internal.record;

import java.util.List;
import java.util.Optional;
import org.treezag.internal.numeric.Sections;
import org.treezag.internal.numeric.StateWriter;

/**
 * A Markov process with named statistics, as the run loop sees it. A step is {@link #beginStep},
 * {@link #runTo} its length with any stops on the way, and {@link #failure}. State is saved only
 * between steps, and no stop or reading may alter the path.
 */
public interface NamedProcess {
  /** The names of the statistics, in the order of {@link #values}. */
  List<String> statistics();

  /** Raised whenever a seed would give another path. */
  int revision();

  /**
   * About how many of its simplest operations a step takes, so that pauses are asked for seldom.
   */
  int workPerStep();

  /** The steps, a power of two, beside which a reading of the {@link #values} costs little. */
  default int stepsPerPoint() {
    return 1;
  }

  void beginStep();

  /** Brings the state to a time within the step. */
  void runTo(double time);

  /** Why the chain cannot go on from the step just ended, in words for the user. */
  Optional<String> failure();

  /** Adds each statistic's moments over the step just ended to its series. */
  void addStep(double length, BatchSeries[] series);

  /** The statistics at the present state. */
  double[] values();

  /** The log of the density up to a constant, or NaN if the process does not know it. */
  double logPosterior();

  /** Whether the state has a tree. The statistics then start with the four that all trees have. */
  default boolean hasTree() {
    return false;
  }

  /** The present tree, in Newick form. */
  default String tree() {
    throw new IllegalStateException("this process has no tree");
  }

  /** The number of velocity flips and boundary crossings so far. */
  long flips();

  /** Writes the state, generator included, as named sections. */
  void save(StateWriter out);

  /** Reads the sections of this revision or of any earlier one. */
  void restore(Sections saved);
}
