package org.treezag.internal.moves;

/** A random change that keeps the posterior. A kernel is a list of these. */
@FunctionalInterface
public interface Move {
  void make();
}
