package org.treezag.internal.moves;

import java.util.ArrayList;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.posterior.EdgeCounts;
import org.apache.commons.math3.util.FastMath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.demography.Skygrid;

/**
 * Metropolis steps on some {@link Stretch}es. A sampled size follows, so that K stays. Given the
 * counts, the clock rate follows too, and keeps the expected mutations.
 */
public final class TreeStretch implements Move {
  private record Kind(Stretch stretch, Control step) {}

  private final Position position;
  private final RankedTree tree;

  /** The counts, or null if the history is summed out. */
  private final @Nullable EdgeCounts counts;

  private final List<Kind> kinds = new ArrayList<>();
  private final Refit refit;
  private final RankedTree before;
  private double logLikelihood;

  public static TreeStretch givenCounts(Position position, EdgeCounts counts, Controls controls) {
    Map<String, Stretch> stretches = new LinkedHashMap<>();
    for (GapScaling.Focus focus : GapScaling.Focus.values()) {
      stretches.put("stretch " + focus, new GapScaling(position, focus));
    }
    if (position.model.demography() instanceof Skygrid grid) {
      stretches.put("warp", new GridWarp(position, grid, false));
      if (position.tree.isDated()) {
        stretches.put("warp past tips", new GridWarp(position, grid, true));
      }
    }
    return new TreeStretch(position, counts, stretches, controls);
  }

  /** Each try costs a pruning. */
  public static TreeStretch summedOut(Position position, Controls controls) {
    Map<String, Stretch> stretches = new LinkedHashMap<>();
    if (position.model.demography() instanceof Skygrid grid) {
      stretches.put("summed warp", new GridWarp(position, grid, position.tree.isDated()));
    } else {
      stretches.put("summed stretch EVEN", new GapScaling(position, GapScaling.Focus.EVEN));
    }
    stretches.put("summed stretch DEEP", new GapScaling(position, GapScaling.Focus.DEEP));
    return new TreeStretch(position, null, stretches, controls);
  }

  private TreeStretch(
      Position position, @Nullable EdgeCounts counts, Map<String, Stretch> stretches, Controls controls) {
    this.position = position;
    this.counts = counts;
    tree = position.tree;
    stretches.forEach(
        (name, stretch) -> kinds.add(new Kind(stretch, controls.control(name, 2 / Math.sqrt(position.tree.leaves())))));
    refit = new Refit(position);
    before = new RankedTree(tree.leaves());
  }

  @Override
  public void make() {
    refit.begin();
    logLikelihood = counts == null ? position.logLikelihood() : logGiven(counts);
    for (Kind kind : kinds) {
      kind.step.steer(attempt(kind.stretch, kind.step.value() * position.random.twoHumped()), Control.TWO_HUMPED);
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
