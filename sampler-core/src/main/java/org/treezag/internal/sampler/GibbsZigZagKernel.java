package org.treezag.internal.sampler;

import org.treezag.internal.flow.TreeZigZag;
import org.treezag.internal.infinite.CountPulls;
import org.treezag.internal.moves.HeightTrades;
import org.treezag.internal.moves.LevelRegrafts;
import org.treezag.internal.moves.RootWalk;
import org.treezag.internal.moves.Tally;
import org.treezag.internal.moves.ThetaDraws;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.StepPaths;

/**
 * The Gibbs zig-zag. A step draws a mutation history, and then makes moves that hold its counts
 * fixed, ending with a stretch of the infinite sites zig-zag during which theta holds still.
 */
public final class GibbsZigZagKernel implements Kernel {
  /** The process time of one step. */
  public static final double STEP = 0.5;

  /** Rounds of level regrafts and trades in a step. They are what mixes the log-likelihood. */
  private static final int SWEEPS = 2;

  /**
   * Many mutations pin the epochs down, and the paper's speeds then waste flips. Slowing for the
   * whole of theta mixes the height too slowly; this share of it is the best compromise found.
   */
  private static final double DAMPED_SHARE = 0.25;

  private final History history;
  private final Tally regrafts;
  private final LevelRegrafts levelRegrafts;
  private final HeightTrades trades;
  private final RootWalk rootWalk;
  private final ThetaDraws thetaDraws;
  private final TreeZigZag process;
  private boolean pastMiddle;

  public GibbsZigZagKernel(Target target, Controls controls, StepPaths paths, double typicalTheta) {
    history = target.newHistory();
    regrafts = controls.regrafts();
    Position position = target.position();
    levelRegrafts = new LevelRegrafts(position, history.counts());
    trades = new HeightTrades(position, history.counts());
    rootWalk = new RootWalk(position, history.counts(), history.intensity());
    thetaDraws = new ThetaDraws(position, history.counts(), history.intensity());
    CountPulls pulls = new CountPulls(position.tree, history.counts(), history.intensity());
    process = new TreeZigZag(position, pulls, paths, typicalTheta * DAMPED_SHARE);
  }

  @Override
  public void beginStep() {
    history.moveSummedOut(regrafts);
    history.draw();
    for (int i = 0; i < SWEEPS; i++) {
      levelRegrafts.sweep();
      trades.sweep();
    }
    redrawScales();
    process.start(STEP, 0);
    pastMiddle = false;
  }

  @Override
  public void runTo(double time) {
    // These moves cost little beside a history, and a second round adds a new theta and height.
    if (!pastMiddle && time > STEP / 2) {
      process.runTo(STEP / 2);
      redrawScales();
      process.resume();
      pastMiddle = true;
    }
    process.runTo(time);
  }

  private void redrawScales() {
    rootWalk.sweep();
    thetaDraws.redraw();
    thetaDraws.rescale();
  }

  @Override
  public long flips() {
    return process.events();
  }

  @Override
  public void save(StateWriter out) {
    process.save(out);
  }

  @Override
  public void restore(StateReader in) {
    process.restore(in);
  }
}
