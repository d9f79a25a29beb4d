package org.treezag.internal.moves;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.demography.Skygrid;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;

/**
 * Metropolis steps on some {@link Stretch}es. A sampled size follows, so that K stays. Given the
 * counts, the clock rate follows too, and keeps the expected mutations.
 */
public final class TreeStretch implements Move {
  private static final int BORDERS_TRIED = 4;

  private record Kind(String name, Stretch stretch) {}

  private record Tuned(Stretch stretch, Control step) {}

  private final Position position;
  private final RankedTree tree;

  /** The counts, or null if the history is summed out. */
  private final @Nullable EdgeCounts counts;

  private final List<Tuned> tries = new ArrayList<>();
  private final Refit refit;
  private final RankedTree before;
  private double logLikelihood;

  public static TreeStretch givenCounts(Position position, EdgeCounts counts, Controls controls) {
    List<Kind> kinds = new ArrayList<>();
    for (GapScaling.Focus focus : GapScaling.Focus.values()) {
      kinds.add(scaling(position, focus));
    }
    if (position.model.demography() instanceof Skygrid grid) {
      kinds.add(warp(position, grid, GridWarp.Reach.ALL));
      if (position.tree.isDated()) {
        kinds.add(warp(position, grid, GridWarp.Reach.PAST_TIPS));
      }
      kinds.addAll(Collections.nCopies(BORDERS_TRIED, warp(position, grid, GridWarp.Reach.ONE)));
    }
    return new TreeStretch(position, counts, kinds, controls);
  }

  /** Each try costs a pruning. */
  public static TreeStretch summedOut(Position position, Controls controls) {
    Kind whole =
        position.model.demography() instanceof Skygrid grid
            ? warp(position, grid, GridWarp.Reach.PAST_TIPS)
            : scaling(position, GapScaling.Focus.EVEN);
    return new TreeStretch(
        position, null, List.of(whole, scaling(position, GapScaling.Focus.DEEP)), controls);
  }

  private static Kind scaling(Position position, GapScaling.Focus focus) {
    return new Kind("stretch " + focus, new GapScaling(position, focus));
  }

  private static Kind warp(Position position, Skygrid grid, GridWarp.Reach reach) {
    return new Kind("warp " + reach, new GridWarp(position, grid, reach));
  }

  private TreeStretch(
      Position position, @Nullable EdgeCounts counts, List<Kind> kinds, Controls controls) {
    this.position = position;
    this.counts = counts;
    tree = position.tree;
    for (Kind kind : kinds) {
      String name = counts == null ? "summed " + kind.name : kind.name;
      tries.add(
          new Tuned(kind.stretch, controls.control(name, 2 / Math.sqrt(position.tree.leaves()))));
    }
    refit = new Refit(position);
    before = new RankedTree(tree.leaves());
  }

  @Override
  public void make() {
    refit.begin();
    logLikelihood = counts == null ? position.logLikelihood() : logGiven(counts);
    for (Tuned one : tries) {
      one.step.steer(
          attempt(one.stretch, one.step.value() * position.random.twoHumped()), Control.TWO_HUMPED);
    }
  }

  private boolean attempt(Stretch stretch, double amount) {
    Parameter rate = position.model.clock().rate;
    double oldRate = rate.value();
    double oldLength = tree.length();
    before.copyTimes(tree);
    double logJacobian = stretch.apply(amount);
    if (!Double.isFinite(logJacobian)) {
      tree.copyTimes(before);
      refit.takeBack();
      return false;
    }
    tree.rerank();
    if (rate.isSampled() && counts != null) {
      rate.set(oldRate * oldLength / tree.length());
      logJacobian += FastMath.log(rate.value() / oldRate);
    }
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

  /** With the prior of the clock rate, which moves too. */
  private double logGiven(EdgeCounts given) {
    double theta = position.theta();
    return given.logLengths(tree)
        + given.total() * FastMath.log(theta)
        - given.intensity() * theta * tree.length() / 2
        + position.model.clock().logPrior();
  }
}
