package org.treezag.internal.sampler;

import org.apache.commons.math3.util.FastMath;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.demography.Coalescent;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.demography.ExponentialGrowth;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.parameter.TimeScale;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;

/** Dispersed values for chains to start from, around what the data suggest. */
public final class StartingState {
  private static final double LOG_SPREAD = 0.5;
  private static final int MOST_HALVINGS = 40;

  private StartingState() {}

  /** Watterson's estimate with one more site, so that it is never 0. */
  static double typicalTheta(Alignment data) {
    return (data.segregatingSites() + 1) / (FastMath.log(data.n()) + 0.5);
  }

  /** About theta's posterior sd. */
  static double thetaSpread(Alignment data) {
    return typicalTheta(data) * Math.sqrt(1.0 / (data.segregatingSites() + 1) + 0.02);
  }

  /**
   * Sets the parameters, and puts the tree on the model's clock.
   *
   * @param timed whether the tree is in the model's units already, and not in Kingman's
   */
  static void draw(Position position, Alignment data, Model model, boolean timed) {
    RandomStream random = position.random;
    if (model.isOnClock()) {
      putOnClock(position, data, TimeScale.of(model, data), timed);
    } else {
      position.model.clock().rate.startNear(scattered(typicalTheta(data), random), random);
    }
    SiteModel sites = position.model.sites();
    if (!sites.sampled().isEmpty()) {
      sites.kappa.startNear(scattered(4, random), random);
      sites.shape.startNear(scattered(0.5, random), random);
      sites.invariant.startNear(scattered(0.1, random), random);
    }
  }

  private static double scattered(double value, RandomStream random) {
    return value * FastMath.exp(LOG_SPREAD * random.normal());
  }

  private static void putOnClock(
      Position position, Alignment data, TimeScale scale, boolean timed) {
    RankedTree tree = position.tree;
    RandomStream random = position.random;
    double[] gaps = new double[tree.nodes()];
    for (int node = tree.leaves(); node < tree.nodes(); node++) {
      gaps[node] = tree.height(node) - tree.floor(node);
    }
    data.times()
        .filter(times -> !timed)
        .ifPresent(times -> Coalescent.placeLeaves(tree, times, random));
    position.model.clock().rate.startNear(scattered(scale.rate(), random), random);
    Demography demography = position.model.demography();
    if (demography instanceof ExponentialGrowth exponential) {
      exponential.growth.startNear(scattered(1 / scale.height(), random), random);
    }
    double size = scattered(scale.size(), random);
    demography.startNear(size, random);
    // Fast growth or a small fixed size can make a tree of the expected height all but impossible.
    for (int i = 0;
        i == 0 || (i < MOST_HALVINGS && !(position.coalescent.pairTime() < 1e3 * tree.leaves()));
        i++) {
      for (int r = 0; r < tree.leaves() - 1; r++) {
        int node = tree.merger(r);
        tree.setHeight(
            node,
            Math.nextUp(tree.floor(node) + gaps[node] * Math.scalb(timed ? 1 : size, -i / 2)));
      }
      tree.rerank();
      demography.startNear(
          demography.size.value() * position.coalescent.pairTime() / (tree.leaves() - 1), random);
    }
    if (!Double.isFinite(position.coalescent.logDensity())) {
      throw new BadInputException(
          "the sampling times are impossible under this growth-rate and pop-size; check their units");
    }
  }
}
