package org.treezag.internal.sampler;

import java.util.OptionalDouble;
import org.treezag.internal.flow.TreeZigZag;
import org.treezag.internal.moves.ThetaWalk;
import org.treezag.internal.moves.UniformRegraft;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;

/**
 * The paper's zig-zag sampler and, when the Metropolis rate is above 0, its hybrid: theta's walk
 * and a regraft at the times of a Poisson process.
 */
public final class ZigZagKernel implements Kernel {
  /** The process time of one step. */
  public static final double STEP = 0.5;

  /** Theta should cross its mode in unit time. The paper's speeds are 4 to 9 posterior sds. */
  private static final double SPEED_PER_SD = 5;

  /** Under finite sites, this many jumps per pass over the tree cost as much as the motion. */
  private static final double JUMPS_PER_PRUNING_PASS = 0.5;

  /** Under infinite sites a pass is far cheaper, and few regrafts are accepted. */
  private static final double JUMPS_PER_COUNT_PASS = 0.15;

  private static final double FEWEST_JUMPS = 8;

  private static final int FIRST_STAGE = 16;

  private final Position position;
  private final Control thetaSpeed;
  private final Control jumpRate;
  private final ThetaWalk thetaWalk;
  private final TreeZigZag process;
  private final UniformRegraft regraft;
  private final double jumpsPerPass;
  private double nextJump;

  /** Tuning looks back over stages that double in length. */
  private long steps;

  private long passesBeforeStage;
  private double thetaMean;
  private double thetaSquares;

  /** The hybrid if it {@code jumps}, and else the plain zig-zag. */
  public ZigZagKernel(SummedTarget target, boolean jumps, Controls controls, StepPaths paths) {
    position = target.position();
    EdgePulls pulls = target.newPulls();
    double spread = StartingState.thetaSpread(target.data());
    thetaSpeed = controls.control("theta-speed", SPEED_PER_SD * spread);
    jumpRate =
        jumps ? controls.control("metropolis-rate", 10) : new Control(OptionalDouble.of(0), 0);
    process = new TreeZigZag(position, pulls, paths, 0);
    thetaWalk = new ThetaWalk(position, controls, spread);
    regraft = new UniformRegraft(position, controls);
    jumpsPerPass = pulls.isFixedCounts() ? JUMPS_PER_COUNT_PASS : JUMPS_PER_PRUNING_PASS;
  }

  @Override
  public void beginStep() {
    tune();
    process.start(STEP, thetaSpeed.value());
    nextJump = waitForJump();
  }

  @Override
  public void runTo(double time) {
    for (; nextJump < time; nextJump += waitForJump()) {
      process.runTo(nextJump);
      boolean thetaMoved = thetaWalk.attempt();
      if (regraft.attempt() || thetaMoved) {
        process.resume();
      }
    }
    process.runTo(time);
  }

  private double waitForJump() {
    double rate = jumpRate.value();
    return rate > 0 ? position.random.exponential() / rate : Double.POSITIVE_INFINITY;
  }

  private void tune() {
    steps++;
    long stageStart = steps <= FIRST_STAGE ? 0 : Long.highestOneBit(steps - 1);
    long seen = steps - stageStart;
    double gap = position.theta() - thetaMean;
    thetaMean += gap / seen;
    thetaSquares += gap * (position.theta() - thetaMean);
    if (steps >= FIRST_STAGE && Long.bitCount(steps) == 1) {
      thetaSpeed.offer(SPEED_PER_SD * Math.sqrt(thetaSquares / (seen - 1)));
      double passRate = (process.passes() - passesBeforeStage) / (seen * STEP);
      jumpRate.offer(Math.max(FEWEST_JUMPS, jumpsPerPass * passRate));
      passesBeforeStage = process.passes();
      thetaSquares = 0;
    }
  }

  @Override
  public long flips() {
    return process.events();
  }

  @Override
  public void save(StateWriter out) {
    process.save(out);
    out.putLong(steps);
    out.putLong(passesBeforeStage);
    out.putDoubles(thetaMean, thetaSquares);
  }

  @Override
  public void restore(StateReader in) {
    process.restore(in);
    steps = in.getLong();
    passesBeforeStage = in.getLong();
    thetaMean = in.getDouble();
    thetaSquares = in.getDouble();
  }
}
