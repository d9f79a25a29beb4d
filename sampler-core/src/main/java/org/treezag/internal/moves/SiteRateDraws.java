package org.treezag.internal.moves;

import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.mutation.SiteRates;
import org.treezag.internal.posterior.Position;

/**
 * Slice steps on the gamma shape, the invariant share and the clock, given how many jumps each site
 * has. The sites' categories are summed out, through a histogram of those numbers.
 */
public final class SiteRateDraws implements Move {
  private final Position position;
  private final SiteModel sites;
  private final Supplier<int[]> source;
  private final int length;
  private final double[] weights;
  private int[] histogram = new int[0];
  private int allJumps;
  private double exposure;

  /**
   * Draws for a locus of this length. A site that no sample shows may be left out of the histogram.
   */
  public SiteRateDraws(Position position, Supplier<int[]> source, int length) {
    this.position = position;
    this.source = source;
    this.length = length;
    sites = position.model.sites();
    weights = new double[sites.rates().categories()];
  }

  @Override
  public void make() {
    histogram = source.get();
    allJumps = 0;
    for (int jumps = 1; jumps < histogram.length; jumps++) {
      allJumps += jumps * histogram[jumps];
    }
    exposure = sites.process().intensity() * position.tree.length() / (2.0 * length);
    double width = 6 / Math.sqrt(Arrays.stream(histogram).sum() - histogram[0] + 4.0);
    Slice.draw(sites.shape, this::logLikelihood, 2 * width, position.random);
    Slice.draw(sites.invariant, this::logLikelihood, 2 * width, position.random);
    Slice.draw(position.model.clock().rate, this::logLikelihood, width, position.random);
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
