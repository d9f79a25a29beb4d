package org.treezag.job.export;

/** The even grid of times that a log's states 0, 1, 2, ... stand for. */
record StateGrid(double firstTime, double lastTime, long states) {
  /** The state of a time on the grid, as every tree's is. */
  long stateAt(double time) {
    double share = states == 1 ? 0 : (time - firstTime) / (lastTime - firstTime);
    return Math.round(share * (double) (states - 1));
  }
}
