package org.treezag.internal.moves;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.treezag.internal.mutation.SiteRates;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Jumps;
import org.treezag.internal.posterior.Position;

/** Draws each site's category given its number of jumps, and so the intensity of the counts. */
public final class SiteCategories implements Move {
  private final Position position;
  private final Jumps history;
  private final EdgeCounts counts;

  /** By state: the summed rates of the sites that have it at the root. */
  private final double[] rateAtRoot;

  private double[] siteRates = new double[0];

  /** By number of jumps: the categories' weights, once a site has needed them. */
  private final Map<Integer, double[]> weights = new HashMap<>();

  public SiteCategories(Position position, Jumps history, EdgeCounts counts) {
    this.position = position;
    this.history = history;
    this.counts = counts;
    rateAtRoot = new double[history.states()];
  }

  @Override
  public void make() {
    SiteRates rates = position.model.sites().rates();
    double intensity = position.model.sites().process().intensity();
    int sites =
        history.sites() + IntStream.range(0, rateAtRoot.length).map(history::jumpless).sum();
    double x = intensity * position.theta() * position.tree.length() / (2.0 * sites);
    weights.clear();
    Arrays.fill(rateAtRoot, 0);
    for (int state = 0; state < rateAtRoot.length; state++) {
      int[] shares = position.random.multinomial(history.jumpless(state), weights(rates, 0, x));
      for (int c = 0; c < shares.length; c++) {
        rateAtRoot[state] += shares[c] * rates.rate(c);
      }
    }
    siteRates = siteRates.length < history.sites() ? new double[2 * history.sites()] : siteRates;
    for (int site = 0; site < history.sites(); site++) {
      siteRates[site] =
          rates.rate(
              position.random.choose(weights(rates, history.count(site), x), rates.categories()));
      rateAtRoot[history.rootState(site)] += siteRates[site];
    }
    counts.setIntensity(intensity * Arrays.stream(rateAtRoot).reduce(0, Double::sum) / sites);
  }

  private double[] weights(SiteRates rates, int jumps, double x) {
    return weights.computeIfAbsent(
        jumps,
        key -> {
          double[] byCategory = new double[rates.categories()];
          rates.weigh(jumps, x, byCategory);
          return byCategory;
        });
  }

  /** The rate of one of the history's sites with jumps. */
  double rate(int site) {
    return siteRates[site];
  }

  double rateAtRoot(int state) {
    return rateAtRoot[state];
  }
}
