package org.treezag.job.infer;

import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.job.input.Locus;
import org.treezag.job.sweep.ModelChoice;

/** The model that suits a file, and why. */
record SuitedModel(ModelChoice choice, String reason) {

  static SuitedModel of(Locus locus) {
    if (locus.alphabet().equals(Alphabet.DNA)) {
      return named("hky", "chosen because the data is DNA");
    }
    try {
      locus.forInfiniteSites();
      return named("infinite-sites", "chosen because one mutation per site explains the data");
    } catch (BadInputException misfit) {
      if (locus.hasKnownLength()) {
        return named("two-state", "chosen because infinite sites does not fit");
      }
      Alignment data = locus.asRead();
      if (!locus.lacksInvariantSites() && data.segregatingSites() < data.sites()) {
        return named(
            "two-state",
            "chosen because infinite sites does not fit; the file has invariant columns, so it is"
                + " taken to list the whole locus");
      }
      throw new BadInputException(
          misfit.getMessage()
              + ".\nThe file lists only sites that vary, so two-state needs the length of the"
              + " locus: give it with --sites.",
          misfit);
    }
  }

  private static SuitedModel named(String name, String reason) {
    return new SuitedModel(ModelChoice.named(name), reason);
  }
}
