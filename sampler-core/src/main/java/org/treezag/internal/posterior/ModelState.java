package org.treezag.internal.posterior;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.treezag.data.SamplingTimes;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.mutation.Clock;
import org.treezag.internal.mutation.SiteModel;
import org.treezag.internal.parameter.Component;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;

/** Everything about a chain's state, or a simulation's truth, but the tree. */
public record ModelState(Demography demography, Clock clock, SiteModel sites) {
  /** The parts of a model whose defaults have been written out, for a locus of this length. */
  public static ModelState of(Model model, ThetaPrior prior, int length) {
    return new ModelState(
        Demography.of(model), new Clock(model, prior, length), new SiteModel(model));
  }

  public List<Component> components() {
    return List.of(clock, demography, sites);
  }

  /** The statistic theta: 2 N(0) times the clock rate of the whole locus. */
  public double theta() {
    return clock.theta() * demography.size.value();
  }

  public double logPrior() {
    return clock.logPrior() + demography.logPrior() + sites.logPrior();
  }

  /** The statistics beyond the four that every tree has, for samples with these times. */
  public Map<String, DoubleSupplier> furtherStatistics(
      RankedTree tree, Optional<SamplingTimes> times) {
    Map<String, DoubleSupplier> statistics = new LinkedHashMap<>();
    times
        .filter(SamplingTimes::isCalendar)
        .ifPresent(
            dates -> statistics.put("root_date", () -> dates.origin() - tree.height(tree.root())));
    components().forEach(component -> statistics.putAll(component.statistics()));
    statistics.remove("theta");
    return statistics;
  }
}
