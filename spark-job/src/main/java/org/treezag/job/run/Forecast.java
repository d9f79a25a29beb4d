package org.treezag.job.run;

import org.treezag.job.store.ChainRecord;

/** How much of a run is done, and how long the rest should take. */
final class Forecast {
  private final long chains;
  private long pending;
  private long unmeasured;
  private double secondsSpent;
  private double secondsLeft;

  Forecast(long chains, double secondsSpent) {
    this.chains = chains;
    this.secondsSpent = secondsSpent;
  }

  void add(Assignment assignment) {
    count(assignment, 1);
  }

  /** Takes an assignment off the books, once a slice has brought its chain to a new record. */
  void remove(Assignment assignment, ChainRecord after) {
    count(assignment, -1);
    secondsSpent += after.effort().seconds() - assignment.record().effort().seconds();
  }

  /** The mean cost of the measured chains, from start to end; 0 before any is measured. */
  double typicalSeconds() {
    return unmeasured == chains
        ? 0
        : (secondsSpent + Math.max(0, secondsLeft)) / (chains - unmeasured);
  }

  Progress.Status status(int cores, boolean mayGrow) {
    double left = Math.max(0, secondsLeft) + unmeasured * typicalSeconds();
    double share = pending == 0 ? 1 : secondsSpent / Math.max(secondsSpent + left, 1e-9);
    double wait = unmeasured == chains ? Double.NaN : left / Math.max(1, Math.min(cores, pending));
    return new Progress.Status(chains - pending, chains, share, wait, mayGrow);
  }

  private void count(Assignment assignment, int sign) {
    pending += sign;
    if (assignment.isMeasured()) {
      secondsLeft += sign * assignment.secondsLeft();
    } else {
      unmeasured += sign;
    }
  }
}
