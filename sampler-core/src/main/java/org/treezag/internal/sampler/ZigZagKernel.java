package org.treezag.internal.sampler;

import org.treezag.internal.flow.TreeZigZag;
import org.treezag.internal.moves.UniformRegraft;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.StepPaths;

/**
 * The paper's zig-zag sampler and, when the Metropolis rate is above 0, its hybrid: theta's walk
 * and a regraft at the times of a Poisson process.
 */
public final class ZigZagKernel implements Kernel {
  /** The process time of one step. */
  public static final double STEP = 0.5;

  /** Theta should cross its mode in unit time. The paper's speeds are 4 to 9 posterior sds. */
  public static final double SPEED_PER_SD = 5;

  /** Under finite sites, this many jumps per pass over the tree cost as much as the motion. */
  private static final double JUMPS_PER_PRUNING_PASS = 0.5;

  /** Under infinite sites a pass is far cheaper, and few regrafts are accepted. */
  private static final double JUMPS_PER_COUNT_PASS = 0.15;

  private static final double FEWEST_JUMPS = 8;

  private static final int FIRST_STAGE = 16;

  private final Position position;
  private final Controls controls;
  private final TreeZigZag process;
  private final UniformRegraft regraft;
  private final double jumpsPerPass;
  private double nextJump;

  /** Tuning looks back over stages that double in length. */
  private long steps;

  private long passesBeforeStage;
  private double thetaMean;
  private double thetaSquares;

  public ZigZagKernel(Position position, EdgePulls pulls, Controls controls, StepPaths paths) {
    this.position = position;
    this.controls = controls;
    process = new TreeZigZag(position, pulls, paths, 0);
    regraft = new UniformRegraft(position);
    jumpsPerPass = pulls.isFixedCounts() ? JUMPS_PER_COUNT_PASS : JUMPS_PER_PRUNING_PASS;
  }

  @Override
  public void beginStep() {
    tune();
    process.start(STEP, controls.thetaSpeed().value());
    nextJump = waitForJump();
  }

  @Override
  public void runTo(double time) {
    for (; nextJump < time; nextJump += waitForJump()) {
      process.runTo(nextJump);
      boolean thetaMoved = controls.walkTheta(position);
      if (controls.regrafts().count(regraft.attempt()) || thetaMoved) {
        process.resume();
      }
    }
    process.runTo(time);
  }

  private double waitForJump() {
    double rate = controls.metropolisRate().value();
    return rate > 0 ? position.random.exponential() / rate : Double.POSITIVE_INFINITY;
  }

  private void tune() {
    steps++;
    long stageStart = steps <= FIRST_STAGE ? 0 : Long.highestOneBit(steps - 1);
    long seen = steps - stageStart;
    double gap = position.theta - thetaMean;
    thetaMean += gap / seen;
    thetaSquares += gap * (position.theta - thetaMean);
    if (steps >= FIRST_STAGE && Long.bitCount(steps) == 1) {
      controls.thetaSpeed().offer(SPEED_PER_SD * Math.sqrt(thetaSquares / (seen - 1)));
      double passRate = (process.passes() - passesBeforeStage) / (seen * STEP);
      controls.metropolisRate().offer(Math.max(FEWEST_JUMPS, jumpsPerPass * passRate));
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
