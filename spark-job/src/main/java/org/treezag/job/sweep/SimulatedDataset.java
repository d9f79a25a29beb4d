package org.treezag.job.sweep;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.treezag.internal.simulate.Simulation;
import org.treezag.internal.text.Numbers;

/** One replicate of a simulation, made wherever it is needed. */
record SimulatedDataset(String id, String name, SimulationRecipe recipe, int number)
    implements SequenceSpec {

  static SimulatedDataset of(long sweepSeed, String name, SimulationRecipe recipe, int number) {
    Object theta = recipe.thetaPrior() == null ? recipe.theta() : recipe.thetaPrior();
    String id =
        Fingerprint.id(
            "simulated",
            sweepSeed,
            name,
            recipe.model(),
            recipe.n(),
            theta,
            recipe.sites(),
            number);
    if (recipe.span() > 0) {
      id = Fingerprint.id(id, recipe.span());
    }
    return new SimulatedDataset(id, name, recipe, number);
  }

  @Override
  public int n() {
    return recipe.n();
  }

  @Override
  public int sites() {
    return recipe.sites();
  }

  @Override
  public String source() {
    if (Double.isNaN(recipe.theta())) {
      return "simulated on a clock"
          + (recipe.span() > 0 ? ", over a span of " + Numbers.join(recipe.span()) : "");
    }
    return "simulated with theta "
        + simulatedThetaPrior().map(p -> "from " + p).orElse("= " + Numbers.join(recipe.theta()));
  }

  @Override
  public OptionalInt replicate() {
    return OptionalInt.of(number);
  }

  @Override
  public OptionalDouble simulatedTheta() {
    return recipe.thetaPrior() == null && !Double.isNaN(recipe.theta())
        ? OptionalDouble.of(recipe.theta())
        : OptionalDouble.empty();
  }

  @Override
  public Optional<String> simulatedThetaPrior() {
    return Optional.ofNullable(recipe.thetaPrior());
  }

  @Override
  public OptionalDouble span() {
    return recipe.span() > 0 ? OptionalDouble.of(recipe.span()) : OptionalDouble.empty();
  }

  @Override
  public Dataset load() {
    Simulation simulation = recipe.simulate(Fingerprint.of("data", id));
    Map<String, Double> truth = new LinkedHashMap<>();
    truth.put("theta", simulation.theta());
    truth.put("tree_height", simulation.height());
    truth.putAll(simulation.truth());
    return new Dataset(simulation.data(), truth);
  }
}
