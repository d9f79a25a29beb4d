package org.treezag.job.export;

/** The even grid of times that a log's states 0, 1, 2, ... stand for. */
record StateGrid(double firstTime, double lastTime, long states) {
  private static final double TOLERANCE = 1e-6;

  long nearestState(double time) {
    return Math.max(0, Math.min(states - 1, Math.round(position(time))));
  }

  boolean holds(double time) {
    return Math.abs(position(time) - (double) nearestState(time)) < TOLERANCE;
  }

  private double position(double time) {
    return states == 1
        ? time - firstTime
        : (time - firstTime) / (lastTime - firstTime) * (double) (states - 1);
  }
}
