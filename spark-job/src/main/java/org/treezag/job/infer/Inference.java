package org.treezag.job.infer;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.treezag.chain.Posterior;
import org.treezag.chain.Sampler;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.DataFile;
import org.treezag.job.input.Locus;
import org.treezag.job.sweep.ModelChoice;
import org.treezag.job.sweep.Notes;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SweepFile;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;

/**
 * A run of {@code infer}, ready to start.
 *
 * @param sweep the text of the sweep file that repeats it
 * @param assumptions what was read and assumed, for the user
 * @param locusLength the number of sites, if a theta per site has a meaning
 */
public record Inference(Plan plan, String sweep, String assumptions, OptionalInt locusLength) {

  /** Reads the data, settles the model, and refuses whatever cannot be run. */
  public static Inference of(Request request) {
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
    SuitedModel suited = given == null ? SuitedModel.of(locus) : new SuitedModel(given, "as asked");
    Alignment data = suited.choice().dataFrom(locus);
    ModelChoice choice = suited.choice().estimatedFrom(data, note -> {});
    MutationModel model = choice.build();
    Posterior.of(data, model, prior).requireSamplableBy(sampler);

    String sweep = RepeatSweep.text(request, choice, prior, sampler);
    String assumptions =
        """
        Data     %s (%s): %s samples, %s sites, %s of them segregating
        Model    %s, %s
        %sPrior    %s on theta
        Tree     Kingman's coalescent: constant population size, no recombination, one sampling time
        Sampler  %s chains of %s, until ESS %s and R-hat under 1.01
        """
            .formatted(
                locus.source(),
                locus.format(),
                data.n(),
                data.sites(),
                data.segregatingSites(),
                choice.name(),
                suited.reason(),
                parameters(suited.choice(), choice),
                prior,
                RepeatSweep.CHAINS,
                sampler.key(),
                request.targetEss());
    boolean perSite = locus.hasKnownLength() || !model.isInfiniteSites();
    // The plan comes from the sweep's own text, so that the saved file is sure to repeat the run.
    return new Inference(
        SweepFile.parse(sweep, request.file()),
        sweep,
        assumptions,
        perSite ? OptionalInt.of(data.sites()) : OptionalInt.empty());
  }

  private static String parameters(ModelChoice asked, ModelChoice used) {
    Double kappa = used.kappa();
    String estimated = "estimated from the data, then held fixed";
    return parameter(
            "kappa",
            kappa == null ? List.of() : List.of(kappa),
            asked.kappa() == null ? estimated : "as asked")
        + parameter(
            "rates of AC, AG, AT, CG, CT, GT",
            used.rates(),
            asked.rates() == null ? estimated : "as asked")
        + parameter(
            "frequencies of A, C, G, T",
            used.frequencies(),
            asked.frequencies() == null ? "observed" : "as asked");
  }

  private static String parameter(String name, @Nullable List<Double> values, String origin) {
    if (values == null || values.isEmpty()) {
      return "";
    }
    String numbers = String.join(", ", values.stream().map(Numbers::join).toList());
    return "         " + name + " = " + numbers + " (" + origin + ")\n";
  }
}
