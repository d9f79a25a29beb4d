package org.treezag.chain;

import java.util.Arrays;
import java.util.Objects;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.alignment.AlignmentBytes;
import org.treezag.internal.infinite.PerfectPhylogeny;
import org.treezag.internal.mutation.Clock;
import org.treezag.internal.parameter.BasicModels;
import org.treezag.internal.parameter.DefaultPriors;
import org.treezag.internal.posterior.Propriety;
import org.treezag.internal.sampler.SparseTarget;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/** Data, a model and priors that are known to go together. Immutable. */
public final class Posterior {
  private final Alignment data;
  private final Model model;
  private final ThetaPrior prior;

  private final boolean sparse;

  private Posterior(Alignment data, Model model, ThetaPrior prior, boolean sparse) {
    this.sparse = sparse;
    this.data = data;
    this.model = model;
    this.prior = prior;
  }

  /** Checks that the model can explain the data, and that the posterior is proper. */
  public static Posterior of(Alignment data, MutationModel model, ThetaPrior prior) {
    return of(data, Model.of(model), prior);
  }

  /**
   * The same for any model. On a clock {@code pop-size} takes the place of theta's prior, which
   * must then be left flat.
   */
  public static Posterior of(Alignment data, Model model, ThetaPrior prior) {
    MutationModel mutations = model.mutations();
    if (!data.alphabet().equals(mutations.alphabet())) {
      throw new BadInputException(
          "the data's alphabet is "
              + data.alphabet()
              + ", but model "
              + mutations.name()
              + " needs "
              + mutations.alphabet());
    }
    if (mutations.isInfiniteSites()) {
      requirePerfectPhylogeny(data);
    } else if (data.sites() == 0) {
      throw new BadInputException(
          "model " + mutations.name() + " needs data with at least one site");
    }
    Model resolved = DefaultPriors.forData(model, data);
    Propriety.require(data.n(), resolved, prior);
    return new Posterior(data, resolved, prior, SparseTarget.suits(data, resolved));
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
    requireCovered(model, sampler);
    if (sampler.tunings().contains(Tuning.THETA_SPEED)
        && Clock.priorOf(prior).powerAtZero() < 0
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

  /** Checks that a sampler covers a model, whatever the data. Dates count as a clock rate. */
  public static void requireCovered(Model model, Sampler sampler) {
    if (sampler != Sampler.GIBBS_ZIGZAG && !BasicModels.include(model)) {
      throw new BadInputException(
          "sampler "
              + sampler.key()
              + " does not cover the model "
              + model
              + ": it needs fixed mutation parameters, one rate at all sites, no dates or clock, and a constant size. Use gibbs-zigzag");
    }
  }

  /** The model, with every default prior and setting written out. */
  public Model model() {
    return model;
  }

  /** Built from hash codes that the Java specification fixes. */
  int fingerprint(ChainSettings settings) {
    return Objects.hash(
        Arrays.hashCode(AlignmentBytes.encode(data)),
        model.toString(),
        prior.toString(),
        settings.toString());
  }

  /** Whether the Gibbs zig-zag keeps a sparse history from step to step. */
  boolean isSparse() {
    return sparse;
  }

  /** Overrules the data's choice of history, so that tests can try both. */
  Posterior withSparseHistory(boolean wanted) {
    return new Posterior(data, model, prior, wanted);
  }

  Alignment data() {
    return data;
  }

  ThetaPrior prior() {
    return prior;
  }
}
