package org.treezag.internal.sampler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.demography.ExponentialGrowth;
import org.treezag.internal.demography.Skygrid;
import org.treezag.internal.flow.TreeZigZag;
import org.treezag.internal.infinite.CountPulls;
import org.treezag.internal.moves.ClockDraw;
import org.treezag.internal.moves.GrowthWalk;
import org.treezag.internal.moves.HeightTrades;
import org.treezag.internal.moves.LevelRegrafts;
import org.treezag.internal.moves.Move;
import org.treezag.internal.moves.NodeWalk;
import org.treezag.internal.moves.Rescaling;
import org.treezag.internal.moves.RootWalk;
import org.treezag.internal.moves.SizeDraw;
import org.treezag.internal.moves.SkygridDraws;
import org.treezag.internal.moves.TipWalk;
import org.treezag.internal.moves.TreeStretch;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.tuning.Controls;

/**
 * The moves of the Gibbs zig-zag. A step draws a mutation history, makes moves that hold its counts
 * fixed, and ends with those that use the history up.
 */
public final class GibbsZigZag {
  /** Rounds of level regrafts and trades in a step. They are what mixes the log-likelihood. */
  private static final int SWEEPS = 2;

  /**
   * Many mutations pin the epochs down, and the paper's speeds then waste flips. Slowing for the
   * whole of theta mixes the height too slowly; this share of it is the best compromise found.
   */
  private static final double DAMPED_SHARE = 0.25;

  private GibbsZigZag() {}

  public static Kernel kernel(Target target, Controls controls, StepPaths paths) {
    History history = target.newHistory(controls);
    return target.model().isOnClock()
        ? onClock(target, history, controls, paths)
        : inCoalescentUnits(target, history, paths);
  }

  private static Kernel inCoalescentUnits(Target target, History history, StepPaths paths) {
    Position position = target.position();
    EdgeCounts counts = history.counts();
    // These cost little beside a history, and a second round adds a new theta and height.
    Move scales =
        new Moves(
            position,
            List.of(
                new RootWalk(position, counts),
                new ClockDraw(position, counts),
                new Rescaling(position)));
    Move shapes =
        new Moves(
            position,
            List.of(new LevelRegrafts(position, counts), new HeightTrades(position, counts)));
    List<Move> opening = new ArrayList<>(history.opening());
    opening.add(history.draw());
    opening.addAll(Collections.nCopies(SWEEPS, shapes));
    // Beside a history these cost little, and they mix the log-likelihood faster than the flow
    // does.
    if (!target.model().mutations().isInfiniteSites()) {
      opening.add(new NodeWalk(position, counts));
    }
    opening.add(scales);
    double damping = StartingState.typicalTheta(target.data()) * DAMPED_SHARE;
    TreeZigZag flow =
        new TreeZigZag(position, new CountPulls(position.tree, counts), paths, damping);
    return new FlowKernel(
        new Moves(position, opening), flow, scales, new Moves(position, history.closing()));
  }

  private static Kernel onClock(
      Target target, History history, Controls controls, StepPaths paths) {
    Position position = target.position();
    EdgeCounts counts = history.counts();
    List<Move> round = new ArrayList<>();
    round.add(new LevelRegrafts(position, counts));
    round.add(new HeightTrades(position, counts));
    round.add(new NodeWalk(position, counts));
    round.add(new RootWalk(position, counts));
    target.data().times().ifPresent(times -> round.add(new TipWalk(position, counts, times)));
    round.add(new ClockDraw(position, counts));
    round.add(demographyMove(position, controls));
    round.add(TreeStretch.givenCounts(position, counts, controls));
    List<Move> moves = new ArrayList<>(history.opening());
    moves.add(history.draw());
    moves.addAll(Collections.nCopies(history.rounds(), new Moves(position, round)));
    moves.addAll(history.closing());
    return new ScanKernel(position, moves, paths);
  }

  private static Move demographyMove(Position position, Controls controls) {
    Demography demography = position.model.demography();
    if (demography instanceof Skygrid grid) {
      return new SkygridDraws(position, grid);
    }
    if (demography instanceof ExponentialGrowth growth) {
      return new Moves(
          position, List.of(new GrowthWalk(position, growth, controls), new SizeDraw(position)));
    }
    return new SizeDraw(position);
  }
}
