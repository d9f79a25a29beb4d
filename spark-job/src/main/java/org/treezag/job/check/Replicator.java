package org.treezag.job.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.treezag.data.Alignment;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.mutation.SiteRates;
import org.treezag.internal.numeric.RandomStream;

/**
 * Draws columns like the data's on a given tree, gaps included. It skips from one site that mutates
 * to the next, so that hundreds of replicates of a long genome cost little.
 */
final class Replicator {
  /** With this many jumps to a sample a site is saturated, and more would only take longer. */
  private static final double SATURATED = 10;

  private final Alignment data;
  private final Columns columns;
  private final boolean infiniteSites;
  private final RandomStream random;

  Replicator(Alignment data, Columns columns, boolean infiniteSites, RandomStream random) {
    this.data = data;
    this.columns = columns;
    this.infiniteSites = infiniteSites;
    this.random = random;
  }

  /** The columns of the sites that were struck, if the locus expects this many mutations. */
  List<byte[]> draw(FlatTree tree, SiteModel model, double mutations) {
    return infiniteSites
        ? newSites(tree, mutations * columns.share())
        : finiteSites(tree, model, mutations);
  }

  private List<byte[]> newSites(FlatTree tree, double mutations) {
    List<byte[]> drawn = new ArrayList<>();
    for (double at = random.exponential(); at < mutations; at += random.exponential()) {
      byte[] states = new byte[tree.root() + 1];
      int edge = tree.edgeAt(at / mutations * tree.length());
      Arrays.fill(states, tree.first(edge), edge + 1, (byte) 1);
      drawn.add(column(tree, states));
    }
    return drawn;
  }

  private List<byte[]> finiteSites(FlatTree tree, SiteModel model, double mutations) {
    JumpProcess process = model.process();
    SiteRates rates = model.rates();
    double perSite = Math.min(process.intensity() * mutations / data.sites(), SATURATED * data.n());
    double[] struck = new double[rates.categories()];
    Arrays.setAll(struck, c -> -rates.weight(c) * FastMath.expm1(-perSite * rates.rate(c)));
    double hazard = -FastMath.log1p(-Math.min(1, Arrays.stream(struck).sum()));
    double sites = Math.rint(columns.share() * data.sites());
    List<byte[]> drawn = new ArrayList<>();
    for (double site = sitesSpared(hazard); site < sites; site += 1 + sitesSpared(hazard)) {
      double jumps = perSite * rates.rate(random.choose(struck, struck.length));
      drawn.add(column(tree, history(tree, process, jumps)));
    }
    return drawn;
  }

  private double sitesSpared(double hazard) {
    return Math.floor(random.exponential() / hazard);
  }

  /** Every node's state at a site that expects some jumps and makes at least one. */
  private byte[] history(FlatTree tree, JumpProcess process, double jumps) {
    int size = process.states();
    byte[] states = new byte[tree.root() + 1];
    Arrays.fill(states, (byte) random.choose(process.root(), size));
    double[] row = new double[size];
    // From the last edge to the first, so that an edge's jumps come before those below it.
    double left = jumps + FastMath.log1p(random.uniform() * FastMath.expm1(-jumps));
    for (; left >= 0; left -= random.exponential()) {
      int edge = tree.edgeAt(left / jumps * tree.length());
      System.arraycopy(process.jumps(), states[edge] * size, row, 0, size);
      Arrays.fill(states, tree.first(edge), edge + 1, (byte) random.choose(row, size));
    }
    return states;
  }

  private byte[] column(FlatTree tree, byte[] states) {
    byte[] column = new byte[data.n()];
    for (int sample = 0; sample < column.length; sample++) {
      column[sample] = states[tree.tip(sample)];
    }
    for (int sample : columns.gaps().get(random.below(columns.gaps().size()))) {
      column[sample] = Columns.UNKNOWN;
    }
    return column;
  }
}
