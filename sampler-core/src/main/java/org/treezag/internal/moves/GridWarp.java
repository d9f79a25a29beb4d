package org.treezag.internal.moves;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.demography.Coalescent;
import org.treezag.internal.demography.Skygrid;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Stretches a skygrid's shape along the time axis, and carries the mergers with it: each keeps the
 * integral of 1 / N over its gap. Mergers crowd at a border where N falls, and a plain scaling that
 * pushed them across it would be refused.
 */
final class GridWarp implements Stretch {
  /** Which borders the stretch carries intensity across. */
  enum Reach {
    ALL,
    /** Mostly those past the oldest tip, since the tips stay where they are. */
    PAST_TIPS,
    /** One, at random. */
    ONE
  }

  private final RankedTree tree;
  private final Coalescent coalescent;
  private final Skygrid grid;
  private final RandomStream random;
  private final Reach reach;
  private final double[] levels;
  private final double[] gaps;

  GridWarp(Position position, Skygrid grid, Reach reach) {
    this.grid = grid;
    this.reach = reach;
    random = position.random;
    tree = position.tree;
    coalescent = position.coalescent;
    levels = new double[grid.cells()];
    gaps = new double[tree.nodes()];
  }

  @Override
  public double apply(double amount) {
    for (int node = tree.leaves(); node < tree.nodes(); node++) {
      gaps[node] = grid.intensity(tree.height(node)) - grid.intensity(tree.floor(node));
    }
    // The first cell's parameter is N, and the others' log N.
    double logJacobian = -coalescent.logSizes() - grid.level(0);
    moveLevels(amount);
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      double floor = tree.floor(node);
      double height = grid.timeAt(grid.intensity(floor) + gaps[node]);
      if (!(height > floor && height < Double.POSITIVE_INFINITY)) {
        return Double.NEGATIVE_INFINITY;
      }
      tree.setHeight(node, height);
    }
    return logJacobian + coalescent.logSizes() + grid.level(0);
  }

  private void moveLevels(double amount) {
    int first = grid.size.isSampled() ? 0 : 1;
    int borders = levels.length - 1 - first;
    Arrays.setAll(levels, grid::level);
    if (reach != Reach.ONE) {
      // The opposite amount takes the borders in the opposite order.
      for (int i = 0; i < borders; i++) {
        int border = first + (amount > 0 ? i + 1 : borders - i);
        pass(border, Math.copySign(2 * FastMath.log(1 + Math.abs(amount) * pace(border)), amount));
      }
      levels[levels.length - 1] += amount;
    } else if (borders > 0) {
      pass(first + 1 + random.below(borders), amount);
    }
    for (int cell = first; cell < levels.length; cell++) {
      grid.setLevel(cell, levels[cell]);
    }
  }

  /** The cells' widths by which a time at this border moves, per unit of the amount. */
  private double pace(int border) {
    double oldestTip = tree.height(tree.leaf(tree.leaves() - 1));
    double ramp = reach == Reach.PAST_TIPS ? Math.min(1, grid.border(border) / oldestTip) : 1;
    return border * ramp * ramp;
  }

  /** Passes intensity to a cell from the one before. Their sum stays, and the Jacobian is 1. */
  private void pass(int cell, double change) {
    if (cell == levels.length - 1) {
      // This cell has no end, so it takes any intensity at the level that it has.
      levels[cell - 1] += change / 2;
      return;
    }
    double step = levels[cell - 1] - levels[cell];
    levels[cell - 1] += logOnePlusExp(step + change) - logOnePlusExp(step);
    levels[cell] = levels[cell - 1] - step - change;
  }

  private static double logOnePlusExp(double x) {
    return Math.max(x, 0) + FastMath.log(1 + FastMath.exp(-Math.abs(x)));
  }
}
