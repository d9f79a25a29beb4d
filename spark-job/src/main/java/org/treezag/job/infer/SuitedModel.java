package org.treezag.job.infer;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.job.input.Locus;
import org.treezag.job.sweep.ModelChoice;

/** The model that suits a file, and why. */
public record SuitedModel(ModelChoice choice, String reason) {

  private static final List<String> SUBSTITUTION = List.of("kappa", "frequencies", "gamma-shape");

  /**
   * The model for a file, with the keys that the user gave.
   *
   * @param maySample whether the sampler covers sampled substitution parameters
   */
  public static SuitedModel of(Locus locus, Map<String, String> keys, boolean maySample) {
    SuitedModel suited = of(locus);
    ModelChoice choice = ModelChoice.ofFlags(suited.choice.name(), keys);
    // Whoever fixes one of hky's own parameters gets what --model hky gives.
    boolean fixed =
        Stream.of("kappa", "frequencies")
            .anyMatch(key -> !ModelChoice.isWord(keys.getOrDefault(key, ModelChoice.ESTIMATE)));
    if (!choice.name().equals("hky") || fixed || !maySample) {
      return new SuitedModel(choice, suited.reason);
    }
    for (String key : SUBSTITUTION) {
      choice = choice.with(key, keys.getOrDefault(key, ModelChoice.ESTIMATE));
    }
    return new SuitedModel(choice, "with gamma rates over sites, " + suited.reason);
  }

  private static SuitedModel of(Locus locus) {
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
