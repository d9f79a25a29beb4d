package org.treezag.internal.sampler;

import java.util.List;
import org.treezag.internal.moves.Tally;
import org.treezag.internal.moves.ThetaWalk;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.Position;

/** A chain's tuning values and acceptance counts. Each sampler uses some of them. */
public record Controls(
    Control thetaSpeed,
    Control thetaSd,
    Control timesSd,
    Control metropolisRate,
    Tally thetaMoves,
    Tally timesMoves,
    Tally regrafts) {

  /** Near the best rate for a one-dimensional random walk. */
  private static final double THETA_ACCEPTANCE = 0.4;

  /** Near the best rate in many dimensions. */
  static final double TIMES_ACCEPTANCE = 0.25;

  /** Controls with nothing counted yet. */
  public Controls(Control thetaSpeed, Control thetaSd, Control timesSd, Control metropolisRate) {
    this(thetaSpeed, thetaSd, timesSd, metropolisRate, new Tally(), new Tally(), new Tally());
  }

  /** Tries, counts and learns from one step of theta's random walk. */
  boolean walkTheta(Position position) {
    boolean accepted = thetaMoves.count(ThetaWalk.attempt(position, thetaSd.value()));
    thetaSd.steer(accepted, THETA_ACCEPTANCE);
    return accepted;
  }

  /** Ends all adaptation. */
  public void freeze() {
    values().forEach(Control::freeze);
  }

  /** Starts the acceptance counts again. */
  public void resetTallies() {
    tallies().forEach(Tally::reset);
  }

  /** The number of proposals counted. */
  public long proposals() {
    return tallies().stream().mapToLong(Tally::tried).sum();
  }

  public void save(StateWriter out) {
    values().forEach(control -> control.save(out));
    tallies().forEach(tally -> tally.save(out));
  }

  public void restore(StateReader in) {
    values().forEach(control -> control.restore(in));
    tallies().forEach(tally -> tally.restore(in));
  }

  private List<Control> values() {
    return List.of(thetaSpeed, thetaSd, timesSd, metropolisRate);
  }

  private List<Tally> tallies() {
    return List.of(thetaMoves, timesMoves, regrafts);
  }
}
