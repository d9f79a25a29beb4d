package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.infinite.EdgeCounts;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.posterior.PriorDensity;
import org.treezag.internal.tree.RankedTree;

/** Two updates of theta that need no tuning, given the mutation counts. */
public final class ThetaDraws {
  private static final int MOST_SLICE_STEPS = 64;

  private final Position position;
  private final RankedTree tree;
  private final RandomStream random;
  private final EdgeCounts counts;
  private final double intensity;

  public ThetaDraws(Position position, EdgeCounts counts, double intensity) {
    this.position = position;
    this.counts = counts;
    this.intensity = intensity;
    tree = position.tree;
    random = position.random;
  }

  /**
   * Multiplies all heights by s and divides theta by s, which leaves the likelihood as it is. The
   * factor is drawn from the rest of the density, so only theta's prior can refuse it.
   */
  public void rescale() {
    if (tree.leaves() == 2) {
      return;
    }
    double factor = random.gamma(tree.leaves() - 2) / tree.pairTime();
    double theta = position.theta / factor;
    if (random.accepts(position.prior.log(theta) - position.prior.log(position.theta))) {
      position.theta = theta;
      for (int node = tree.leaves(); node < tree.nodes(); node++) {
        tree.setHeight(node, tree.height(node) * factor);
      }
    }
  }

  /** Draws theta given the tree: exactly for a conjugate prior, and by a slice step otherwise. */
  public void redraw() {
    double exposure = intensity * tree.length() / 2;
    if (position.prior instanceof PriorDensity.Gamma prior && Double.isInfinite(prior.highest())) {
      double theta = random.gamma(prior.shape() + counts.total()) / (prior.rate() + exposure);
      position.theta = Math.max(theta, Double.MIN_NORMAL);
    } else {
      position.theta = slice(exposure);
    }
  }

  /** Neal's slice sampler on log(theta), with stepping out and shrinkage. */
  private double slice(double exposure) {
    double level = logDensity(0, exposure) - random.exponential();
    double width = 3 / Math.sqrt(counts.total() + 1.0);
    double left = -width * random.uniform();
    double right = left + width;
    int leftSteps = random.below(MOST_SLICE_STEPS);
    for (int i = 0; i < leftSteps && logDensity(left, exposure) > level; i++) {
      left -= width;
    }
    for (int i = leftSteps + 1; i < MOST_SLICE_STEPS && logDensity(right, exposure) > level; i++) {
      right += width;
    }
    while (true) {
      double shift = left + random.uniform() * (right - left);
      if (logDensity(shift, exposure) >= level) {
        return position.theta * FastMath.exp(shift);
      }
      left = shift < 0 ? shift : left;
      right = shift < 0 ? right : shift;
    }
  }

  /** The conditional density of log(theta), at a shift from its present value. */
  private double logDensity(double shift, double exposure) {
    double theta = position.theta * FastMath.exp(shift);
    return (counts.total() + 1.0) * shift - exposure * theta + position.prior.log(theta);
  }
}
