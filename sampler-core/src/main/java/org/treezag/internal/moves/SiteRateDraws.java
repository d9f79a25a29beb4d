package org.treezag.internal.moves;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.mutation.SiteRates;
import org.treezag.internal.posterior.Jumps;
import org.treezag.internal.posterior.Position;

/**
 * Slice steps on the gamma shape, the invariant share and the clock, given how many jumps each site
 * has. The sites' categories are summed out, through a histogram of those numbers.
 */
public final class SiteRateDraws implements Move {
  private final Position position;
  private final SiteModel sites;
  private final Jumps history;
  private final double[] weights;
  private int[] histogram = new int[8];
  private int allSites;
  private int allJumps;
  private double exposure;

  public SiteRateDraws(Position position, Jumps history) {
    this.position = position;
    this.history = history;
    sites = position.model.sites();
    weights = new double[sites.rates().categories()];
  }

  @Override
  public void make() {
    count();
    exposure = sites.process().intensity() * position.tree.length() / (2.0 * allSites);
    double width = 6 / Math.sqrt(history.sites() + 4.0);
    Slice.draw(sites.shape, this::logLikelihood, 2 * width, position.random);
    Slice.draw(sites.invariant, this::logLikelihood, 2 * width, position.random);
    Slice.draw(position.model.clock().rate, this::logLikelihood, width, position.random);
  }

  private void count() {
    Arrays.fill(histogram, 0);
    for (int state = 0; state < history.states(); state++) {
      histogram[0] += history.jumpless(state);
    }
    allSites = histogram[0] + history.sites();
    allJumps = history.start(history.sites());
    for (int site = 0; site < history.sites(); site++) {
      int jumps = history.count(site);
      histogram = jumps < histogram.length ? histogram : Arrays.copyOf(histogram, 2 * jumps);
      histogram[jumps]++;
    }
  }

  private double logLikelihood() {
    SiteRates rates = sites.rates();
    double x = exposure * position.theta();
    double sum = allJumps * FastMath.log(x);
    for (int jumps = 0; jumps < histogram.length; jumps++) {
      if (histogram[jumps] > 0) {
        double top = rates.weigh(jumps, x, weights);
        double total = 0;
        for (double weight : weights) {
          total += weight;
        }
        sum += histogram[jumps] * (top + FastMath.log(total));
      }
    }
    return sum;
  }
}
