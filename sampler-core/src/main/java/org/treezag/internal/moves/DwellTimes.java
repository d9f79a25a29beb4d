package org.treezag.internal.moves;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.posterior.Jumps;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * A history's substitutions, and the rate-weighted time that it spends in each state. Jumps that
 * change nothing are dropped, so the history is void once the rate matrix has moved.
 */
public final class DwellTimes extends Substitutions {
  private final Position position;
  private final RankedTree tree;
  private final Jumps history;
  private final SiteCategories categories;
  private final double[] dwell = new double[BASES];
  private final double[] lengthBelow;
  private double perSite;

  public DwellTimes(Position position, Jumps history, SiteCategories categories) {
    this.position = position;
    this.history = history;
    this.categories = categories;
    tree = position.tree;
    lengthBelow = new double[tree.nodes()];
  }

  @Override
  protected void measure() {
    for (int r = 0; r < tree.leaves() - 1; r++) {
      int node = tree.merger(r);
      int first = tree.child(node, 0);
      int second = tree.child(node, 1);
      lengthBelow[node] =
          lengthBelow[first]
              + tree.edgeLength(first)
              + lengthBelow[second]
              + tree.edgeLength(second);
    }
    Arrays.fill(jumps, 0);
    Arrays.setAll(atRoot, history::jumpless);
    Arrays.setAll(dwell, state -> categories.rateAtRoot(state) * lengthBelow[tree.root()]);
    for (int site = 0; site < history.sites(); site++) {
      atRoot[history.rootState(site)]++;
      measureSite(site);
    }
    perSite = position.theta() / (2.0 * sites());
  }

  /** Draws the jumps' times. Each hands all the tree below it from one state to another. */
  private void measureSite(int site) {
    int end = history.start(site + 1);
    for (int jump = history.start(site); jump < end; ) {
      int edge = history.edge(jump);
      int past = jump + 1;
      while (past < end && history.edge(past) == edge) {
        past++;
      }
      for (double left = tree.edgeLength(edge); jump < past; jump++) {
        // The highest of k uniform points.
        left *=
            past - jump == 1
                ? position.random.uniform()
                : FastMath.exp(-position.random.exponential() / (past - jump));
        if (history.from(jump) != history.to(jump)) {
          double handed = categories.rate(site) * (left + lengthBelow[edge]);
          dwell[history.from(jump)] -= handed;
          dwell[history.to(jump)] += handed;
          jumps[BASES * history.from(jump) + history.to(jump)]++;
        }
      }
    }
  }

  @Override
  protected double expect(double[] rates) {
    double sum = 0;
    for (int a = 0; a < BASES; a++) {
      sum -= perSite * dwell[a] * rates[a * BASES + a];
    }
    return sum;
  }
}
