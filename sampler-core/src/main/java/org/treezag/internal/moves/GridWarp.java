package org.treezag.internal.moves;

import java.util.Arrays;
import org.treezag.internal.demography.Coalescent;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.demography.Skygrid;

/**
 * Stretches a skygrid's shape along the time axis, and carries the mergers with it: each keeps the
 * integral of 1 / N over its gap. Mergers crowd at a border where N falls, and a plain scaling that
 * pushed them across it would be refused.
 */
final class GridWarp implements Stretch {
  private final RankedTree tree;
  private final Coalescent coalescent;
  private final Skygrid grid;
  private final boolean pastTips;
  private final double[] levels;
  private final double[] gaps;

  /** A warp of all times alike, or one that mostly spares the times at which there are tips. */
  GridWarp(Position position, Skygrid grid, boolean pastTips) {
    this.grid = grid;
    this.pastTips = pastTips;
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

  /** Takes the borders in one order to stretch, and in the other to shrink. */
  private void moveLevels(double amount) {
    int first = grid.size.isSampled() ? 0 : 1;
    int last = levels.length - 1;
    double oldestTip = tree.height(tree.leaf(tree.leaves() - 1));
    Arrays.setAll(levels, grid::level);
    for (int i = first + 1; i <= last; i++) {
      int border = amount > 0 ? i : first + 1 + last - i;
      double ramp = pastTips ? Math.min(1, grid.border(border) / oldestTip) : 1;
      double shift = Math.copySign(FastMath.log1p(Math.abs(amount) * border * ramp * ramp), amount);
      if (border == last) {
        levels[last - 1] += shift;
      } else {
        pass(border, 2 * shift);
      }
    }
    levels[last] += amount;
    for (int cell = first; cell <= last; cell++) {
      grid.setLevel(cell, levels[cell]);
    }
  }

  /** Passes intensity to a cell from the one before. Their sum stays, and the Jacobian is 1. */
  private void pass(int cell, double change) {
    double step = levels[cell - 1] - levels[cell];
    levels[cell - 1] += logOnePlusExp(step + change) - logOnePlusExp(step);
    levels[cell] = levels[cell - 1] - step - change;
  }

  private static double logOnePlusExp(double x) {
    return Math.max(x, 0) + FastMath.log(1 + FastMath.exp(-Math.abs(x)));
  }
}
