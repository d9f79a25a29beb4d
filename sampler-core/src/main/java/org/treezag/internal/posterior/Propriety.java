package org.treezag.internal.posterior;

import org.treezag.data.BadInputException;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/** Whether a posterior exists, which the sample size tells before any data is simulated. */
public final class Propriety {
  private Propriety() {}

  /** Checks that a sample of {@code n} sequences can have a posterior under this prior. */
  public static void require(int n, Model model, ThetaPrior prior) {
    if (model.isOnClock() && prior.isProper()) {
      throw new BadInputException(
          "with dates, a clock rate or a changing population, pop-size takes the place of prior; leave out the prior "
              + prior
              + " on theta");
    }
    if (!model.isOnClock() && !prior.isProper() && n < 3) {
      throw new BadInputException(
          "the flat prior gives an improper posterior for "
              + n
              + " samples under "
              + model.mutations().name()
              + "; choose a proper prior, such as gamma(2, 1)");
    }
  }
}
