package org.treezag.job.infer;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.treezag.chain.Posterior;
import org.treezag.chain.Sampler;
import org.treezag.data.Alignment;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.parameter.BasicModels;
import org.treezag.internal.text.Plural;
import org.treezag.job.input.DataFile;
import org.treezag.job.input.Locus;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.job.sweep.Notes;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SweepFile;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/**
 * A run of {@code infer}, ready to start.
 *
 * @param sweep the text of the sweep file that repeats it
 * @param asked the model before its defaults were filled in
 * @param assumptions what was read and assumed, for the user
 * @param locusLength the number of sites, if a theta per site has a meaning
 */
public record Inference(
    Plan plan, String sweep, ModelChoice asked, String assumptions, OptionalInt locusLength) {

  /** Reads the data, settles the model, and refuses whatever cannot be run. */
  public static Inference of(Request request, Optional<EarlierRun> earlier) {
    if (request.chains() < 1) {
      throw new BadInputException("--chains must be at least 1");
    }
    if (request.targetEss() < 1) {
      throw new BadInputException("--ess must be at least 1");
    }
    ThetaPrior prior = ThetaPrior.parse(request.prior());
    Sampler sampler = Sampler.parse(request.sampler().toLowerCase(Locale.ROOT));
    ModelChoice given = request.model();
    Notes notes = new Notes();
    List<Locus> loci =
        DataFile.read(
            request.file(), request.options(), given == null ? null : given.ownAlphabet(), notes);
    if (loci.size() > 1) {
      throw new BadInputException(
          "%s holds %s replicates, and infer takes one data set; a sweep runs them all"
              .formatted(request.file(), loci.size()));
    }
    Locus locus = loci.get(0);
    Optional<EarlierRun> continued =
        earlier.filter(
            run ->
                given == null
                    && locus.alphabet().equals(Alphabet.DNA)
                    && run.isContinuedBy(request));
    SuitedModel suited =
        given != null
            ? new SuitedModel(given, "as asked")
            : continued
                .map(run -> new SuitedModel(run.model(), "as in the earlier run in this folder"))
                .orElseGet(
                    () -> SuitedModel.of(locus, request.keys(), sampler == Sampler.GIBBS_ZIGZAG));
    Alignment data = suited.choice().dataFrom(locus);
    ModelChoice choice = suited.choice().estimatedFrom(data, note -> {});
    Posterior posterior = Posterior.of(data, choice.build(), prior);
    posterior.requireSamplableBy(sampler);
    Model model = posterior.model();

    String sweep =
        RepeatSweep.of(model, data, continued.isPresent())
            .text(request, choice.writtenOut(model), prior, sampler);
    String assumptions =
        Assumptions.data(locus, data)
            + Assumptions.model(
                suited, model, prior, continued.isPresent() ? "as before" : "as asked")
            + "Sampler  %s of %s, until ESS %s and R-hat under 1.01\n"
                .formatted(
                    Plural.of(request.chains(), "chain"), sampler.key(), request.targetEss());
    boolean perSite = locus.hasKnownLength() || !model.mutations().isInfiniteSites();
    // The plan comes from the sweep's own text, so that the saved file is sure to repeat the run.
    return new Inference(
        SweepFile.parse(sweep, request.file()),
        sweep,
        suited.choice(),
        assumptions,
        perSite ? OptionalInt.of(data.sites()) : OptionalInt.empty());
  }

  /** The model that is fitted, with its defaults filled in. */
  Model model() {
    return plan.cells().get(0).fittedModel();
  }

  /** Whether the answer needs the trace as well as the summary. */
  public boolean needsDraws() {
    return !BasicModels.include(model());
  }
}
