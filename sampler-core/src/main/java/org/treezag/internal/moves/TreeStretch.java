package org.treezag.internal.moves;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;

/**
 * Scales every merger's gap above its higher child, which respects dated tips, given the counts.
 * What is sampled of the clock rate, the growth rate and the size follows, so that the expected
 * mutations, the growth over the tree's height and K all stay as they were.
 */
public final class TreeStretch implements Move {
  /** How a gap's share of the stretch depends on its clade's size, on a log scale from 0 to 1. */
  public enum Focus {
    EVEN,
    DEEP,
    SHALLOW
  }

  private final Position position;
  private final RankedTree tree;
  private final EdgeCounts counts;
  private final Focus focus;
  private final Control step;
  private final Refit refit;
  private final RankedTree before;
  private final int[] sizes;

  /** By clade size: its share of the stretch. */
  private final double[] shares;

  public TreeStretch(Position position, EdgeCounts counts, Focus focus, Controls controls) {
    this.position = position;
    this.counts = counts;
    this.focus = focus;
    tree = position.tree;
    int n = tree.leaves();
    step = controls.control("stretch " + focus, 2 / Math.sqrt(n));
    refit = new Refit(position);
    before = new RankedTree(n);
    sizes = new int[tree.nodes()];
    Arrays.fill(sizes, 1);
    shares = new double[n + 1];
    Arrays.setAll(shares, size -> share(FastMath.log(size) / FastMath.log(n)));
  }

  private double share(double depth) {
    return switch (focus) {
      case EVEN -> 1;
      case DEEP -> depth * depth;
      case SHALLOW -> 1 - depth;
    };
  }

  @Override
  public void make() {
    Parameter rate = position.model.clock().rate;
    double oldRate = rate.value();
    double oldLength = tree.length();
    double oldHeight = tree.height(tree.root());
    double logRatio = -logGivenCounts(oldLength);
    refit.begin();
    before.copyTimes(tree);
    logRatio += stretch(step.value() * position.random.normal());
    double length = tree.length();
    if (rate.isSampled()) {
      rate.set(oldRate * oldLength / length);
      logRatio += FastMath.log(oldLength / length);
    }
    logRatio += position.model.demography().stretch(tree.height(tree.root()) / oldHeight);
    boolean accepted =
        position.random.accepts(logRatio + logGivenCounts(length) + refit.logRatio());
    if (!accepted) {
      tree.copyTimes(before);
      rate.set(oldRate);
      refit.undo();
    }
    step.steer(accepted, Control.ONE_DIMENSION);
  }

  /** Returns the log of the Jacobian, or minus infinity if rounding closed a gap. */
  private double stretch(double amount) {
    double even = FastMath.exp(amount);
    double sum = 0;
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      int first = tree.child(node, 0);
      int second = tree.child(node, 1);
      sizes[node] = sizes[first] + sizes[second];
      double share = shares[sizes[node]];
      double gap = tree.height(node) - Math.max(oldHeight(first), oldHeight(second));
      double floor = tree.floor(node);
      double height = floor + gap * (focus == Focus.EVEN ? even : FastMath.exp(amount * share));
      tree.setHeight(node, height);
      sum += height > floor ? amount * share : Double.NEGATIVE_INFINITY;
    }
    tree.rerank();
    return sum;
  }

  private double oldHeight(int node) {
    return node < tree.leaves() ? tree.height(node) : before.height(node);
  }

  private double logGivenCounts(double length) {
    double theta = position.theta();
    return counts.logLengths(tree)
        + counts.total() * FastMath.log(theta)
        - counts.intensity() * theta * length / 2
        + position.model.clock().logPrior();
  }
}
