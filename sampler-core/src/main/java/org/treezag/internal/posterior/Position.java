package org.treezag.internal.posterior;

import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.tree.RankedTree;

/** Where a chain is, with the density and the random numbers that all of its moves share. */
public final class Position {
  public final RankedTree tree;
  public final Likelihood likelihood;
  public final PriorDensity prior;
  public final RandomStream random;
  public double theta;

  public Position(
      RankedTree tree,
      double theta,
      Likelihood likelihood,
      PriorDensity prior,
      RandomStream random) {
    this.tree = tree;
    this.theta = theta;
    this.likelihood = likelihood;
    this.prior = prior;
    this.random = random;
  }

  public double logLikelihood() {
    return likelihood.current(theta);
  }

  /** The log of the posterior density, up to a constant. */
  public double logPosterior() {
    return logLikelihood() - tree.pairTime() + prior.log(theta);
  }

  /** Makes the Metropolis decision on a proposal, and tells the likelihood. */
  public boolean decide(double logRatio) {
    boolean accepted = random.accepts(logRatio);
    if (accepted) {
      likelihood.accept();
    } else {
      likelihood.reject();
    }
    return accepted;
  }

  public void save(StateWriter out) {
    tree.save(out);
    out.putDoubles(theta);
    random.save(out);
  }

  public void restore(StateReader in) {
    tree.restore(in);
    theta = in.getDouble();
    random.restore(in);
    likelihood.invalidate();
  }
}
