package org.treezag.internal.persistent;

import java.util.Arrays;
import org.treezag.internal.moves.Move;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;

/**
 * Offers every site on every edge fresh jumps from the prior, and takes them wherever the data
 * allow. Nearly all offers are of no jump where there is none, and cost nothing. This renews the
 * jumps that change nothing, and those that no sample shows.
 */
public final class EdgeRefresh implements Move {
  private final Position position;
  private final SparseHistory history;
  private final SiteUrn rates;
  private final RandomStream random;
  private final double[] row;
  private int[] offered = new int[16];
  private double rate;
  private double clock;

  public EdgeRefresh(Position position, SparseHistory history, SiteUrn rates) {
    this.position = position;
    this.history = history;
    this.rates = rates;
    random = position.random;
    row = new double[history.tips.states];
  }

  @Override
  public void make() {
    rate = rates.jumpRate() * rates.fastest() * history.tips.sites();
    clock = random.exponential();
    history.walk(this::refresh);
  }

  private void refresh(int edge) {
    int count = offer(rate * position.tree.edgeLength(edge));
    int[] old = history.jumps[edge];
    for (int i = 0, j = 0; i < old.length || j < count; ) {
      int site =
          Math.min(
              i < old.length ? Jump.site(old[i]) : Integer.MAX_VALUE,
              j < count ? offered[j] : Integer.MAX_VALUE);
      int top = history.sequence[site];
      int bottom = top;
      for (; i < old.length && Jump.site(old[i]) == site; i++) {
        bottom = Jump.to(old[i]);
      }
      int first = j;
      while (j < count && offered[j] == site) {
        j++;
      }
      int[] path = simulate(site, top, j - first);
      int end = Jump.stateAfter(path, site, top);
      if (end == bottom || (history.allowed(edge, site, bottom) >> end & 1) == 1) {
        history.jumps[edge] = Jump.with(history.jumps[edge], site, path);
      }
    }
  }

  /** Lists the sites of a Poisson number of jumps, thinned from the fastest rate. */
  private int offer(double mean) {
    int count = 0;
    for (clock -= mean; clock < 0; clock += random.exponential()) {
      int site = random.below(history.tips.sites());
      if (rates.of(site) == rates.fastest()
          || random.uniform() * rates.fastest() < rates.of(site)) {
        offered = count < offered.length ? offered : Arrays.copyOf(offered, 2 * count);
        offered[count++] = site;
      }
    }
    if (count > 1) {
      Arrays.sort(offered, 0, count);
    }
    return count;
  }

  private int[] simulate(int site, int top, int jumps) {
    int[] path = jumps == 0 ? Jump.NONE : new int[jumps];
    for (int i = 0, state = top; i < jumps; state = Jump.to(path[i++])) {
      System.arraycopy(
          position.model.sites().process().jumps(), state * row.length, row, 0, row.length);
      path[i] = Jump.of(site, state, random.choose(row, row.length));
    }
    return path;
  }
}
