package org.treezag.internal.moves;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.demography.Skygrid;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Slice steps on the skygrid given the tree, which enters only through each cell's mergers and pair
 * time. Cells move alone and in runs, and the precision with the cells fixed and with them
 * following.
 */
public final class SkygridDraws implements Move {
  private final Position position;
  private final Skygrid grid;
  private final int cells;
  private final int[] mergers;
  private final double[] levels;

  /** By cell: its part of K at the present levels. */
  private final double[] pairTimes;

  public SkygridDraws(Position position, Skygrid grid) {
    this.position = position;
    this.grid = grid;
    cells = grid.cells();
    mergers = new int[cells];
    levels = new double[cells];
    pairTimes = new double[cells];
  }

  @Override
  public void make() {
    measure();
    int first = grid.size.isSampled() ? 0 : 1;
    for (int cell = first; cell < cells; cell++) {
      shift(cell, cell + 1);
      int other = first + position.random.below(cells - first);
      shift(Math.min(cell, other), Math.max(cell, other) + 1);
      shift(cell, cells);
    }
    if (grid.precision.isSampled()) {
      drawPrecisionWithCells();
    }
    for (int cell = first; cell < cells; cell++) {
      grid.setLevel(cell, levels[cell]);
    }
    Parameter precision = grid.precision;
    double roughness = grid.roughness();
    Slice.draw(
        precision,
        () -> ((cells - 1) * FastMath.log(precision.value()) - precision.value() * roughness) / 2,
        4 / Math.sqrt(cells),
        position.random);
  }

  private void measure() {
    RankedTree tree = position.tree;
    Arrays.setAll(levels, grid::level);
    Arrays.fill(mergers, 0);
    Arrays.fill(pairTimes, 0);
    for (int node = tree.leaves(); node < tree.nodes(); node++) {
      mergers[grid.cellAt(tree.height(node))]++;
    }
    position.coalescent.forEachEpoch(
        (from, to, pairs) -> {
          int last = grid.cellAt(to);
          double reached = from;
          for (int cell = grid.cellAt(from); cell <= last; cell++) {
            double end = cell == last ? to : grid.border(cell + 1);
            pairTimes[cell] += pairs * Math.max(0, end - reached);
            reached = end;
          }
        });
    for (int cell = 0; cell < cells; cell++) {
      pairTimes[cell] *= FastMath.exp(-levels[cell]);
    }
  }

  /** Adds one amount to the levels of a run of cells. */
  private void shift(int from, int past) {
    int count = Arrays.stream(mergers, from, past).sum();
    double pairTime = sum(from, past);
    double before = from == 0 ? 0 : grid.precision.value();
    double after = past == cells ? 0 : grid.precision.value();
    double stepIn = from == 0 ? 0 : levels[from] - levels[from - 1];
    double stepOut = past == cells ? 0 : levels[past] - levels[past - 1];
    double shift =
        Slice.shift(
            x ->
                -count * x
                    - pairTime * FastMath.exp(-x)
                    - (before * (stepIn + x) * (stepIn + x) + after * (stepOut - x) * (stepOut - x))
                        / 2
                    + (from == 0 ? logPriorOfFirst(levels[0] + x) : 0),
            3 / Math.sqrt(count + before + after),
            position.random);
    double factor = FastMath.exp(-shift);
    for (int cell = from; cell < past; cell++) {
      levels[cell] += shift;
      pairTimes[cell] *= factor;
    }
  }

  private double sum(int from, int past) {
    double sum = 0;
    for (int cell = from; cell < past; cell++) {
      sum += pairTimes[cell];
    }
    return sum;
  }

  private double logPriorOfFirst(double level) {
    return grid.size.isSampled() ? grid.size.prior().log(FastMath.exp(level)) + level : 0;
  }

  /**
   * Keeps the standardised steps, and the mean level at the mergers or else the fixed first one.
   */
  private void drawPrecisionWithCells() {
    double weighted = 0;
    for (int cell = 0; cell < cells; cell++) {
      weighted += mergers[cell] * levels[cell];
    }
    double centre = grid.size.isSampled() ? weighted / (position.tree.leaves() - 1) : levels[0];
    double start = grid.precision.value();
    Slice.draw(
        grid.precision,
        () -> logAfterSpread(centre, Math.sqrt(start / grid.precision.value())),
        1,
        position.random);
    double spread = Math.sqrt(start / grid.precision.value());
    Arrays.setAll(levels, cell -> centre + (levels[cell] - centre) * spread);
  }

  private double logAfterSpread(double centre, double spread) {
    double sum = logPriorOfFirst(centre + (levels[0] - centre) * spread);
    for (int cell = 0; cell < cells; cell++) {
      double shift = (levels[cell] - centre) * (spread - 1);
      sum -=
          mergers[cell] * shift
              + (pairTimes[cell] == 0 ? 0 : pairTimes[cell] * FastMath.exp(-shift));
    }
    return sum;
  }
}
