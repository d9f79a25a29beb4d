package org.treezag.internal.persistent;

import java.util.Arrays;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;

/**
 * A point on an edge, at which a subtree may join it. Each of the edge's jumps is at a uniform
 * time, and so lies above the point or below it.
 */
final class Junction {
  private final Bridge bridge;
  private final SiteUrn rates;
  private int[] list = Jump.NONE;
  private double shareAbove;
  private double length;

  /** For the site last weighed, by the number of its jumps above the point. */
  private double[] weights = new double[4];

  private int first;
  private int count;

  /** The edge's jumps above and below the point, as far as they have been drawn. */
  int[] upper = Jump.NONE;

  int[] lower = Jump.NONE;

  Junction(Position position, SiteUrn rates) {
    this.rates = rates;
    bridge = new Bridge(position);
  }

  /** Turns to an edge with these jumps, where the subtree's own edge would have this length. */
  void place(int[] jumps, double share, double ownLength) {
    list = jumps;
    shareAbove = share;
    length = ownLength;
    upper = Jump.NONE;
    lower = jumps;
  }

  /**
   * The chance that a site, with this state at the edge's top, ends the subtree's edge in a set.
   */
  double weigh(int site, int top, int set) {
    bridge.span(rates.jumpRate() * rates.of(site) * length);
    first = Jump.before(list, site);
    count = Jump.before(list, site + 1) - first;
    weights = count < weights.length ? weights : new double[2 * count];
    weights[0] = 1;
    for (int jumps = 1; jumps <= count; jumps++) {
      weights[jumps] = 0;
      for (int above = jumps; above > 0; above--) {
        weights[above] = weights[above] * (1 - shareAbove) + weights[above - 1] * shareAbove;
      }
      weights[0] *= 1 - shareAbove;
    }
    double sum = 0;
    for (int above = 0; above <= count; above++) {
      weights[above] *= bridge.probability(stateAfter(above, top), set);
      sum += weights[above];
    }
    return sum;
  }

  /** Draws which of a site's jumps are above the point, and returns those on the subtree's edge. */
  int[] draw(int site, int top, int set, RandomStream random) {
    weigh(site, top, set);
    int above = count == 0 ? 0 : random.choose(weights, count + 1);
    if (above > 0) {
      upper = Jump.with(upper, site, Arrays.copyOfRange(list, first, first + above));
      lower = Jump.with(lower, site, Arrays.copyOfRange(list, first + above, first + count));
    }
    return bridge.draw(site, stateAfter(above, top), set);
  }

  private int stateAfter(int jumps, int top) {
    return jumps == 0 ? top : Jump.to(list[first + jumps - 1]);
  }
}
