package org.treezag.internal.moves;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;

/**
 * Scales every merger's gap above its higher child, which respects dated tips. What is sampled of
 * the growth rate and the size follows, so that the growth over the tree's height and K stay as
 * they were. Given the counts, the clock rate follows too, and keeps the expected mutations.
 */
public final class TreeStretch implements Move {
  /** How a gap's share of the stretch depends on its clade's size, on a log scale from 0 to 1. */
  private enum Focus {
    EVEN,
    DEEP,
    SHALLOW;

    double share(double depth) {
      return switch (this) {
        case EVEN -> 1;
        case DEEP -> depth * depth;
        case SHALLOW -> 1 - depth;
      };
    }
  }

  private final Position position;
  private final RankedTree tree;

  /** The counts, or null if the history is summed out. */
  private final @Nullable EdgeCounts counts;

  private final Map<Focus, Control> steps = new EnumMap<>(Focus.class);
  private final Refit refit;
  private final RankedTree before;
  private final int[] sizes;

  /** By the number of bits in a clade's size: the log of its factor, and the factor. */
  private final double[] logFactors;

  private final double[] factors;
  private double logLikelihood;

  public static TreeStretch givenCounts(Position position, EdgeCounts counts, Controls controls) {
    return new TreeStretch(position, counts, List.of(Focus.values()), "stretch ", controls);
  }

  /** Each try costs a pruning. */
  public static TreeStretch summedOut(Position position, Controls controls) {
    return new TreeStretch(
        position, null, List.of(Focus.EVEN, Focus.DEEP), "summed stretch ", controls);
  }

  private TreeStretch(
      Position position,
      @Nullable EdgeCounts counts,
      List<Focus> foci,
      String name,
      Controls controls) {
    this.position = position;
    this.counts = counts;
    tree = position.tree;
    foci.forEach(
        focus ->
            steps.put(
                focus, controls.control(name + focus, 2 / Math.sqrt(position.tree.leaves()))));
    refit = new Refit(position);
    before = new RankedTree(tree.leaves());
    sizes = new int[tree.nodes()];
    Arrays.fill(sizes, 1);
    logFactors = new double[bits(tree.leaves()) + 1];
    factors = new double[logFactors.length];
  }

  private static int bits(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
  }

  @Override
  public void make() {
    refit.begin();
    logLikelihood = counts == null ? position.logLikelihood() : logGiven(counts);
    steps.forEach(
        (focus, step) ->
            step.steer(
                attempt(focus, step.value() * position.random.twoHumped()), Control.TWO_HUMPED));
  }

  private boolean attempt(Focus focus, double amount) {
    Parameter rate = position.model.clock().rate;
    double oldRate = rate.value();
    double oldLength = tree.length();
    double oldHeight = tree.height(tree.root());
    before.copyTimes(tree);
    double logJacobian = stretch(focus, amount);
    if (rate.isSampled() && counts != null) {
      rate.set(oldRate * oldLength / tree.length());
      logJacobian += FastMath.log(rate.value() / oldRate);
    }
    logJacobian += position.model.demography().stretch(tree.height(tree.root()) / oldHeight);
    double proposed = counts == null ? position.trials().proposeTimes() : logGiven(counts);
    boolean accepted = refit.decide(logJacobian + proposed - logLikelihood);
    if (accepted) {
      logLikelihood = proposed;
    } else {
      tree.copyTimes(before);
      rate.set(oldRate);
    }
    if (counts == null) {
      position.settle(accepted);
    }
    return accepted;
  }

  /** Returns the log of the Jacobian, or minus infinity if rounding closed a gap. */
  private double stretch(Focus focus, double amount) {
    for (int bits = 1; bits < factors.length; bits++) {
      logFactors[bits] = amount * focus.share(bits / (double) factors.length);
      factors[bits] = FastMath.exp(logFactors[bits]);
    }
    double sum = 0;
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      int first = tree.child(node, 0);
      int second = tree.child(node, 1);
      sizes[node] = sizes[first] + sizes[second];
      double gap = tree.height(node) - Math.max(oldHeight(first), oldHeight(second));
      double floor = tree.floor(node);
      double height = floor + gap * factors[bits(sizes[node])];
      tree.setHeight(node, height);
      sum += height > floor ? logFactors[bits(sizes[node])] : Double.NEGATIVE_INFINITY;
    }
    tree.rerank();
    return sum;
  }

  private double oldHeight(int node) {
    return node < tree.leaves() ? tree.height(node) : before.height(node);
  }

  /** With the prior of the clock rate, which moves too. */
  private double logGiven(EdgeCounts given) {
    double theta = position.theta();
    return given.logLengths(tree)
        + given.total() * FastMath.log(theta)
        - given.intensity() * theta * tree.length() / 2
        + position.model.clock().logPrior();
  }
}
