package org.treezag.chain;

/** Receives a chain's samples as they are made. */
@FunctionalInterface
public interface Recorder {
  /** Takes one point of the trace. */
  void point(TracePoint point);

  /** Takes one tree, with the samples' names and branch lengths in coalescent units. */
  default void tree(double time, String newick) {}
}
