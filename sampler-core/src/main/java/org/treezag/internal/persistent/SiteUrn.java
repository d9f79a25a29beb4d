package org.treezag.internal.persistent;

import java.util.HashMap;
import java.util.Map;
import org.treezag.internal.moves.Move;
import org.treezag.internal.mutation.SiteRates;
import org.treezag.internal.posterior.Position;

/**
 * Draws each site's category given its number of jumps. Sites with none are alike, so only their
 * totals are drawn, and each takes its category from the urn when a move first asks for it.
 */
public final class SiteUrn implements Move {
  private final Position position;
  private final SparseHistory history;
  private final double[] weights;
  private final byte[] categories;

  /** By site: the draw in which it last got a category. */
  private final long[] drawnIn;

  private long draw;
  private int[] urn = new int[0];
  private int inUrn;
  private SiteRates rates;
  private double total;

  public SiteUrn(Position position, SparseHistory history) {
    this.position = position;
    this.history = history;
    rates = position.model.sites().rates();
    weights = new double[rates.categories()];
    categories = new byte[weights.length > 1 ? history.tips.sites() : 0];
    drawnIn = new long[categories.length];
    total = history.tips.sites();
  }

  @Override
  public void make() {
    if (weights.length == 1) {
      return;
    }
    rates = position.model.sites().rates();
    double x = jumpRate() * position.tree.length();
    draw++;
    total = 0;
    inUrn = categories.length;
    Map<Integer, double[]> laws = new HashMap<>();
    history.forEachSite(
        (site, jumps) -> {
          double[] law =
              laws.computeIfAbsent(
                  jumps,
                  key -> {
                    rates.weigh(jumps, x, weights);
                    return weights.clone();
                  });
          assign(site, position.random.choose(law, law.length));
          total += rates.rate(categories[site]);
        });
    rates.weigh(0, x, weights);
    urn = position.random.multinomial(inUrn, weights);
    for (int c = 0; c < urn.length; c++) {
      total += urn[c] * rates.rate(c);
    }
  }

  private void assign(int site, int category) {
    categories[site] = (byte) category;
    drawnIn[site] = draw;
    inUrn--;
  }

  /** The jumps that a site of rate 1 expects per unit of time. */
  double jumpRate() {
    return position.model.sites().process().intensity()
        * position.theta()
        / (2.0 * history.tips.length);
  }

  double of(int site) {
    if (weights.length == 1) {
      return 1;
    }
    if (drawnIn[site] != draw) {
      int category = 0;
      for (int left = position.random.below(inUrn); left >= urn[category]; category++) {
        left -= urn[category];
      }
      urn[category]--;
      assign(site, category);
    }
    return rates.rate(categories[site]);
  }

  double fastest() {
    return rates.rate(weights.length - 1);
  }

  /** The sum of the rates of the history's sites, over the length of the locus. */
  public double mean() {
    return total / history.tips.length;
  }
}
