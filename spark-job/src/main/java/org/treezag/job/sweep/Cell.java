package org.treezag.job.sweep;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Posterior;
import org.treezag.data.Alignment;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/**
 * One point of a sweep's grid. The model, prior and settings are held in their canonical text. A
 * user's target has an empty model and prior.
 *
 * @param id fixed by all that shapes the chains' paths, so not by their number or where they stop
 * @param length the kept length, or under a stopping rule the first length at which it is tested
 * @param burnInShare the burn-in as a fraction of the length, or 0 if it was given as a length
 * @param seed the base of the chains' seeds
 */
public record Cell(
    String id,
    DatasetSpec dataset,
    String model,
    String prior,
    String settings,
    double length,
    int chains,
    double burnInShare,
    @Nullable StoppingRule stoppingRule,
    long seed)
    implements Serializable {

  /** The id of a chain, counted from 0. */
  public String chainId(int index) {
    return id + "-" + (index + 1);
  }

  /** The seed of a chain, counted from 0. */
  public long chainSeed(int index) {
    return Fingerprint.of("chain", seed, index);
  }

  /** The model that is fitted. */
  public Model fittedModel() {
    return Model.parse(model);
  }

  /** The sampler, its tuning and its burn-in. */
  public ChainSettings chainSettings() {
    return ChainSettings.parse(settings);
  }

  /** The target of this cell's chains, given its loaded data set. */
  public Posterior posterior(Alignment data) {
    return Posterior.of(data, fittedModel(), ThetaPrior.parse(prior));
  }

  Cell with(String otherId, int otherChains) {
    return new Cell(
        otherId,
        dataset,
        model,
        prior,
        settings,
        length,
        otherChains,
        burnInShare,
        stoppingRule,
        seed);
  }
}
