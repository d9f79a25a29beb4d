package org.treezag.internal.sampler;

import org.treezag.data.Alignment;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Position;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/** One chain's posterior, in every form that a sampler may ask a kind of model for. */
public interface Target {
  /** A target whose position is a random tree that fits the data. */
  static Target start(Alignment data, MutationModel model, ThetaPrior prior, long seed) {
    RandomStream random = new RandomStream(seed);
    return model.isInfiniteSites()
        ? new InfiniteSitesTarget(data, prior, random)
        : new FiniteSitesTarget(data, model, prior, random);
  }

  Position position();

  /** The gradient with the mutation history summed out. */
  EdgePulls newPulls();

  /** The mutations that the gradient sums out, for a sampler that draws them. */
  History newHistory();

  /** Saves the position, and whatever else the likelihood depends on. */
  void save(StateWriter out);

  void restore(StateReader in);
}
