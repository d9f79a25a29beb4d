package org.treezag.job.run;

/** How much of a run is done, and how long the rest should take. */
final class Forecast {
  /** A new core is worth asking for if it would get this much to do. */
  private static final double SECONDS_PER_CORE = 10;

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

  /** Takes an assignment off the books, once a slice has brought its chain further. */
  void remove(Assignment assignment, Assignment after) {
    count(assignment, -1);
    secondsSpent += after.secondsSpent() - assignment.secondsSpent();
  }

  /** How many cores the remaining work could keep busy. */
  long usefulCores() {
    return Math.min(pending, (long) (workLeft() / SECONDS_PER_CORE));
  }

  /** The mean cost of the measured chains, from start to end; 0 before any is measured. */
  double typicalSeconds() {
    return unmeasured == chains
        ? 0
        : (secondsSpent + Math.max(0, secondsLeft)) / (chains - unmeasured);
  }

  Progress.Status status(int cores, boolean mayGrow) {
    double left = workLeft();
    double share = pending == 0 ? 1 : secondsSpent / Math.max(secondsSpent + left, 1e-9);
    double wait = unmeasured == chains ? Double.NaN : left / Math.max(1, Math.min(cores, pending));
    return new Progress.Status(chains - pending, chains, share, wait, mayGrow);
  }

  private double workLeft() {
    return Math.max(0, secondsLeft) + unmeasured * typicalSeconds();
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
