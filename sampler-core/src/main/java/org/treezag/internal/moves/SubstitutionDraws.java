package org.treezag.internal.moves;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.Position;

/** Slice steps on kappa, the exchange rates and the frequencies, given a history. */
public final class SubstitutionDraws implements Move {
  private final Position position;
  private final SiteModel model;
  private final Substitutions seen;

  public SubstitutionDraws(Position position, Substitutions seen) {
    this.position = position;
    this.seen = seen;
    model = position.model.sites();
  }

  @Override
  public void make() {
    seen.measure();
    double width = 8 / Math.sqrt(seen.changes() + 8.0);
    Slice.draw(model.kappa, () -> seen.logLikelihood(model), width, position.random);
    drawShares(model.exchanges, 1.5 * width);
    drawShares(model.frequencies, 8 / Math.sqrt(seen.sites() + 8.0));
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
    return sum + seen.logLikelihood(model);
  }
}
