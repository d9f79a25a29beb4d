package org.treezag.internal.sampler;

import org.treezag.data.Alignment;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tuning.Controls;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/** One chain's posterior, in every form that a sampler may ask a kind of model for. */
public interface Target {
  /** A target at a random tree that fits the data, for a model whose defaults are written out. */
  static Target start(Alignment data, Model model, ThetaPrior prior, long seed) {
    ModelState state = ModelState.of(model, prior, data.sites());
    RandomStream random = new RandomStream(seed);
    Target target =
        model.mutations().isInfiniteSites()
            ? InfiniteSitesTarget.start(data, model, state, random)
            : FiniteSitesTarget.start(data, model, state, random);
    StartingState.draw(target.position(), data, model);
    return target;
  }

  Alignment data();

  Model model();

  Position position();

  /** The gradient with the mutation history summed out. */
  EdgePulls newPulls();

  /** The mutations that the gradient sums out, for a sampler that draws them. */
  History newHistory(Controls controls);
}
