package org.treezag.internal.parameter;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.text.Numbers;
import org.treezag.model.Model;

/**
 * Writes out what a model leaves to be estimated or unsaid, and refuses keys that do not go
 * together.
 */
public final class DefaultPriors {
  private static final String ESTIMATE = "estimate";

  /** Those of the usual BEAST analysis, where it has one. */
  private static final Map<String, String> UNITLESS =
      Map.of(
          "kappa", "lognormal(1, 1.25)",
          "frequencies", "dirichlet(4)",
          "rates", "dirichlet(1)",
          "gamma-shape", "gamma(1, 1)",
          "invariant", "uniform(0, 1)",
          "precision", "lognormal(1, 1.5)");

  private DefaultPriors() {}

  /** The model for some data, whose own scales centre the priors that have units. */
  public static Model forData(Model model, Alignment data) {
    Model asked = withImpliedKeys(model, data.times().isPresent());
    if (isLeft(asked, "clock-rate") && TimeScale.span(data) == 0) {
      throw new BadInputException(
          "the samples have one sampling time, which says nothing about the clock rate; give clock-rate as a number or as a prior");
    }
    if (!asked.isOnClock()) {
      return fill(asked, UNITLESS);
    }
    TimeScale scale = TimeScale.of(asked, data);
    // A growing population is far larger today than its diversity suggests.
    double size = asked.value("population").isPresent() ? 5 * scale.size() : scale.size();
    return fill(
        withGrid(fill(asked, UNITLESS), data.n(), scale.height()),
        Map.of(
            "clock-rate", logNormal(scale.rate(), 3),
            "pop-size", logNormal(size, 4),
            "growth-rate", "laplace(0, " + rounded(20 / scale.height()) + ")"));
  }

  /**
   * The model for a simulation of {@code n} samples over {@code span} years. The truth is drawn
   * from these priors, so they are narrow enough to give data like real data.
   */
  public static Model forSimulation(Model model, int n, double span) {
    Model asked = fill(withImpliedKeys(model, span > 0), UNITLESS);
    if (isLeft(asked, "clock-rate") && span == 0) {
      throw new BadInputException(
          "with no span there is one sampling time; give clock-rate as a number or as a prior");
    }
    double diversity = model.mutations().isInfiniteSites() ? 5 : 0.01;
    double time = span > 0 ? span : diversity / median(asked, "clock-rate");
    Model filled =
        fill(
            asked,
            Map.of(
                "clock-rate", logNormal(diversity / time, 0.5), "pop-size", logNormal(time, 0.5)));
    double height = span + 2 * median(filled, "pop-size");
    return withGrid(
        fill(filled, Map.of("growth-rate", "gamma(2, " + rounded(height / 2) + ")")), n, height);
  }

  private static double median(Model model, String key) {
    String value = model.value(key).orElse("1");
    return Numbers.isNumber(value)
        ? Double.parseDouble(value)
        : Prior.parse(key, value).quantile(0.5);
  }

  private static Model withImpliedKeys(Model model, boolean dated) {
    String population = model.value("population").orElse("constant");
    require(model, "gamma-categories", model.value("gamma-shape").isPresent(), "gamma-shape");
    require(model, "growth-rate", population.equals("exponential"), "population = exponential");
    for (String key : List.of("grid-cells", "grid-span", "precision")) {
      require(model, key, population.equals("skygrid"), "population = skygrid");
    }
    Model implied = dated ? orElse(model, "clock-rate", ESTIMATE) : model;
    implied = implied.isOnClock() ? orElse(implied, "pop-size", ESTIMATE) : implied;
    return switch (population) {
      case "exponential" -> orElse(implied, "growth-rate", ESTIMATE);
      case "skygrid" -> orElse(implied, "precision", ESTIMATE);
      default -> implied;
    };
  }

  private static void require(Model model, String key, boolean met, String need) {
    if (model.value(key).isPresent() && !met) {
      throw new BadInputException(key + " needs " + need);
    }
  }

  /**
   * A cell needs several mergers to say anything, so the cells grow more slowly than the sample.
   */
  private static Model withGrid(Model model, int n, double height) {
    if (!model.value("population").equals(Optional.of("skygrid"))) {
      return model;
    }
    long cells = Math.min(40, Math.round(2 + 1.2 * Math.sqrt(n)));
    return orElse(orElse(model, "grid-cells", Long.toString(cells)), "grid-span", rounded(height));
  }

  private static Model orElse(Model model, String key, String value) {
    return model.value(key).isPresent() ? model : model.with(key, value);
  }

  private static boolean isLeft(Model model, String key) {
    return model.value(key).equals(Optional.of(ESTIMATE));
  }

  private static Model fill(Model model, Map<String, String> priors) {
    Model filled = model;
    for (Map.Entry<String, String> prior : priors.entrySet()) {
      filled =
          isLeft(filled, prior.getKey()) ? filled.with(prior.getKey(), prior.getValue()) : filled;
    }
    return filled;
  }

  private static String logNormal(double median, double sigma) {
    return new Prior.LogNormal(Math.rint(10 * FastMath.log(median)) / 10, sigma).text();
  }

  private static String rounded(double value) {
    return Numbers.join(Numbers.round(value, 2));
  }
}
