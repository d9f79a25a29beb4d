package org.treezag.chain;

import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.infinite.PerfectPhylogeny;
import org.treezag.internal.posterior.PriorDensity;
import org.treezag.internal.posterior.Propriety;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/** Data, a mutation model and a prior that are known to go together. Immutable. */
public final class Posterior {
  /** At this theta per site, every trace of the genealogy is gone from the sequences. */
  private static final double SATURATED_THETA_PER_SITE = 50;

  private final Alignment data;
  private final MutationModel model;
  private final ThetaPrior prior;
  private final double runawayTheta;

  private Posterior(Alignment data, MutationModel model, ThetaPrior prior) {
    this.data = data;
    this.model = model;
    this.prior = prior;
    runawayTheta =
        prior.isProper() || model.isInfiniteSites()
            ? Double.POSITIVE_INFINITY
            : SATURATED_THETA_PER_SITE * data.sites();
  }

  /** Checks that the model can explain the data, and that the posterior is proper. */
  public static Posterior of(Alignment data, MutationModel model, ThetaPrior prior) {
    if (!data.alphabet().equals(model.alphabet())) {
      throw new BadInputException(
          "the data's alphabet is "
              + data.alphabet()
              + ", but model "
              + model.name()
              + " needs "
              + model.alphabet());
    }
    if (model.isInfiniteSites()) {
      requirePerfectPhylogeny(data);
    } else if (data.sites() == 0) {
      throw new BadInputException("model " + model.name() + " needs data with at least one site");
    }
    Propriety.require(data.n(), model, prior);
    return new Posterior(data, model, prior);
  }

  private static void requirePerfectPhylogeny(Alignment data) {
    for (int sample = 0; sample < data.n(); sample++) {
      String sequence = data.haplotype(data.haplotypeOf(sample));
      int unknown = Math.max(sequence.indexOf('?'), sequence.indexOf('-'));
      if (unknown >= 0) {
        throw new BadInputException(
            "sample '"
                + data.names().get(sample)
                + "' has no state in column "
                + (unknown + 1)
                + ", and infinite-sites needs a 0 or 1 everywhere");
      }
    }
    PerfectPhylogeny.findConflict(data)
        .ifPresent(
            conflict -> {
              throw new BadInputException(
                  "no infinite sites tree explains the data: columns "
                      + (conflict.first() + 1)
                      + " and "
                      + (conflict.second() + 1)
                      + " conflict, since samples show all of 01, 10 and 11 there."
                      + " Use a finite sites model, such as two-state");
            });
  }

  /** Checks that a sampler can run on this posterior. */
  public void requireSamplableBy(Sampler sampler) {
    if (sampler.tunings().contains(Tuning.THETA_SPEED)
        && PriorDensity.of(prior).powerAtZero() < 0
        && data.segregatingSites() == 0) {
      throw new BadInputException(
          "with no variation in the data, prior "
              + prior
              + " makes the density unbounded at theta"
              + " = 0, where "
              + sampler.key()
              + " cannot run; use a shape of at least 1, or"
              + " gibbs-zigzag");
    }
  }

  /** Fails once theta is on the endless plateau that finite sites has under the flat prior. */
  void requireNoRunaway(double theta) {
    if (theta > runawayTheta) {
      throw new ChainFailedException(
          "theta ran away to "
              + Math.round(theta)
              + ": these data cannot rule out saturation, so"
              + " the flat prior gives no posterior. Choose a proper prior, such as gamma(2, 1)");
    }
  }

  Alignment data() {
    return data;
  }

  MutationModel model() {
    return model;
  }

  ThetaPrior prior() {
    return prior;
  }
}
