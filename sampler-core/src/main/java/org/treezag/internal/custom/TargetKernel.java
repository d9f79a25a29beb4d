package org.treezag.internal.custom;

import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/** One sampler's steps on a user's target. */
interface TargetKernel {
  /** Sets out from a point that has just been started. */
  void start();

  void beginStep();

  /** Runs to a time within the step, and calls for each measurement that falls due. */
  void runTo(double time);

  /** The coordinates at the time last run to. The array is only on loan. */
  double[] coordinates();

  long flips();

  void save(StateWriter out);

  /** Reads what was saved, once the point has been restored. */
  void restore(StateReader in);
}
