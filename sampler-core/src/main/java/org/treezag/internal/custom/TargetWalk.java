package org.treezag.internal.custom;

import java.util.Arrays;
import org.treezag.custom.Proposal;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.tuning.Tally;

/** Metropolis moves on a user's target: normal steps in one coordinate, and its own proposal. */
final class TargetWalk<M> {
  private final TargetPoint<M> point;
  private final GuardedTarget<M> target;
  private final Control[] sizes;
  private final Tally steps;
  private final Tally proposals;
  private final double[] proposed;
  private double logDensity;

  TargetWalk(TargetPoint<M> point, Controls controls) {
    this.point = point;
    target = point.target;
    sizes = new Control[point.x.length];
    Arrays.setAll(sizes, i -> controls.control("step " + i, 1));
    steps = controls.tally("steps");
    proposals = controls.tally("proposals");
    proposed = new double[point.x.length];
  }

  /** Due whenever something else has moved the point. */
  void refresh() {
    logDensity = target.logDensity(point.mode(), point.x);
  }

  void step(int i) {
    double before = point.x[i];
    point.x[i] += sizes[i].value() * point.units[i] * point.random.normal();
    boolean accepted = steps.count(accepts(target.logDensity(point.mode(), point.x), 0));
    if (!accepted) {
      point.x[i] = before;
    }
    sizes[i].steer(accepted, Control.ONE_DIMENSION);
  }

  void propose() {
    Proposal<M> proposal = target.propose(point.mode(), point.x, proposed, point.randomness);
    double logHastings = proposal.logHastings();
    boolean possible = logHastings > Double.NEGATIVE_INFINITY;
    if (proposals.count(
        possible && accepts(target.logDensity(proposal.mode(), proposed), logHastings))) {
      point.setMode(proposal.mode());
      System.arraycopy(proposed, 0, point.x, 0, proposed.length);
    }
  }

  private boolean accepts(double next, double logHastings) {
    boolean accepted = point.random.accepts(next - logDensity + logHastings);
    if (accepted) {
      logDensity = next;
    }
    return accepted;
  }
}
