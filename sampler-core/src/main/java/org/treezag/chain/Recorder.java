package org.treezag.chain;

/** Receives a chain's samples as they are made. */
@FunctionalInterface
public interface Recorder {
  /** Takes one point of the trace. */
  void point(TracePoint point);

  /**
   * Takes every statistic at the same point, in the order of {@link Chain#statistics}. The array is
   * the recorder's to keep.
   */
  default void values(double time, double[] statistics, double logPosterior) {}

  /** Takes one tree, with the samples' names and branch lengths in the model's unit of time. */
  default void tree(double time, String newick) {}
}
