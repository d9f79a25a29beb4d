package org.treezag.internal.posterior;

import org.treezag.internal.demography.Coalescent;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.Sections;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.tree.RankedTree;

/** Where a chain is, with the density and the random numbers that all of its moves share. */
public final class Position {
  public final RankedTree tree;
  public final ModelState model;
  public final Coalescent coalescent;
  public final Likelihood likelihood;
  public final RandomStream random;
  private boolean checked;

  public Position(RankedTree tree, ModelState model, Likelihood likelihood, RandomStream random) {
    this.tree = tree;
    this.model = model;
    this.likelihood = likelihood;
    this.random = random;
    coalescent = new Coalescent(tree, model.demography());
  }

  /** Twice the locus's mutations per unit of the tree's time. */
  public double theta() {
    return model.clock().theta();
  }

  /** Sets theta, in coalescent units. */
  public void setTheta(double theta) {
    model.clock().rate.set(theta);
  }

  /** The prior on theta, in coalescent units. */
  public Prior.Sloped thetaPrior() {
    return (Prior.Sloped) model.clock().rate.prior();
  }

  /**
   * The likelihood, for a move that sums the history out. No such move runs on a persistent one.
   */
  public TrialLikelihood trials() {
    return (TrialLikelihood) likelihood;
  }

  public double logLikelihood() {
    return likelihood.current();
  }

  /** The log of the posterior density, up to a constant. */
  public double logPosterior() {
    return logLikelihood() + coalescent.logDensity() + model.logPrior();
  }

  /**
   * Makes the Metropolis decision on a proposal, takes it back if refused, and tells the
   * likelihood.
   */
  public boolean decide(double logRatio, Runnable undo) {
    boolean accepted = random.accepts(logRatio);
    if (!accepted) {
      undo.run();
    }
    settle(accepted);
    return accepted;
  }

  /** Tells the likelihood that its proposal stands, or has been taken back. */
  public void settle(boolean accepted) {
    if (accepted) {
      trials().accept();
    } else {
      trials().reject();
    }
    afterMove();
  }

  /** Turns on the checked mode, which is slow and leaves the path as it is. */
  public void checkEveryMove() {
    checked = true;
  }

  /** In the checked mode, recomputes every cache and fails if one was wrong. */
  public void afterMove() {
    if (checked) {
      tree.check();
      coalescent.check();
      likelihood.check();
    }
  }

  public void save(StateWriter out) {
    out.putSection("tree", tree::save);
    model.components().forEach(component -> component.save(out));
    out.putSection("random", random::save);
    out.putSection("likelihood", likelihood::save);
  }

  public void restore(Sections saved) {
    tree.restore(saved.get("tree"));
    model.components().forEach(component -> component.restore(saved));
    random.restore(saved.get("random"));
    likelihood.restore(saved.get("likelihood"));
  }

  /** Reads encoding 1. */
  public void restoreSlots(StateReader in) {
    tree.restore(in);
    setTheta(in.getDouble());
    random.restore(in);
    likelihood.restoreSlots(in);
  }
}
