package org.treezag.internal.sampler;

import org.treezag.data.Alignment;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.ModelState;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/** A target whose likelihood sums the mutation history out, as the paper's samplers need. */
public interface SummedTarget extends Target {
  /** A target at a random tree that fits the data, for a model whose defaults are written out. */
  static SummedTarget start(Alignment data, Model model, ThetaPrior prior, long seed) {
    ModelState state = ModelState.of(model, prior, data.sites());
    RandomStream random = new RandomStream(seed);
    SummedTarget target =
        model.mutations().isInfiniteSites()
            ? InfiniteSitesTarget.start(data, model, state, random)
            : FiniteSitesTarget.start(data, model, state, random);
    StartingState.draw(target.position(), data, model, false);
    return target;
  }

  /** The gradient of that likelihood. */
  EdgePulls newPulls();
}
