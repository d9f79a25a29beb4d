package org.treezag.internal.moves;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.Jumps;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Slice steps on kappa, the exchange rates and the frequencies, given a history. They depend on it
 * only through the substitutions of each kind, the root's states, and the rate-weighted time spent
 * in each state. Jumps that change nothing are dropped, so the counts are void afterwards.
 */
public final class SubstitutionDraws implements Move {
  private static final int BASES = 4;

  private final Position position;
  private final RankedTree tree;
  private final SiteModel model;
  private final Jumps history;
  private final SiteCategories categories;
  private final int[] substitutions = new int[BASES * BASES];
  private final int[] atRoot = new int[BASES];
  private final double[] dwell = new double[BASES];
  private final double[] lengthBelow;
  private int sites;

  public SubstitutionDraws(Position position, Jumps history, SiteCategories categories) {
    this.position = position;
    this.history = history;
    this.categories = categories;
    tree = position.tree;
    model = position.model.sites();
    lengthBelow = new double[tree.nodes()];
  }

  @Override
  public void make() {
    measure();
    double width = 8 / Math.sqrt(Arrays.stream(substitutions).sum() + 8.0);
    Slice.draw(model.kappa, this::logLikelihood, width, position.random);
    drawShares(model.exchanges, 1.5 * width);
    drawShares(model.frequencies, 8 / Math.sqrt(sites + 8.0));
  }

  private void measure() {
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
    Arrays.fill(substitutions, 0);
    Arrays.setAll(atRoot, history::jumpless);
    Arrays.setAll(dwell, state -> categories.rateAtRoot(state) * lengthBelow[tree.root()]);
    for (int site = 0; site < history.sites(); site++) {
      atRoot[history.rootState(site)]++;
      measureSite(site);
    }
    sites = Arrays.stream(atRoot).sum();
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
          substitutions[BASES * history.from(jump) + history.to(jump)]++;
        }
      }
    }
  }

  private double logLikelihood() {
    double[] q = model.rateMatrix();
    double perSite = position.theta() / (2.0 * sites);
    double sum = 0;
    for (int a = 0; a < BASES; a++) {
      sum +=
          atRoot[a] * FastMath.log(model.frequencies.get(a).value())
              + perSite * dwell[a] * q[a * BASES + a];
      for (int i = a * BASES; i < (a + 1) * BASES; i++) {
        sum += substitutions[i] == 0 ? 0 : substitutions[i] * FastMath.log(q[i]);
      }
    }
    return sum;
  }

  /** Scales each share in turn against the rest. In log ratios, the Jacobian is their product. */
  private void drawShares(List<Parameter> shares, double width) {
    for (Parameter moved : shares) {
      if (moved.isSampled()) {
        double[] start = shares.stream().mapToDouble(Parameter::value).toArray();
        Slice.shift(x -> logDensity(shares, start, moved, x), width, position.random);
      }
    }
  }

  private double logDensity(List<Parameter> shares, double[] start, Parameter moved, double shift) {
    for (int i = 0; i < start.length; i++) {
      shares.get(i).set(start[i]);
    }
    moved.set(moved.value() * FastMath.exp(shift));
    SiteModel.normalise(shares);
    double sum = 0;
    for (Parameter share : shares) {
      sum += share.logPrior() + FastMath.log(share.value());
    }
    return sum + logLikelihood();
  }
}
