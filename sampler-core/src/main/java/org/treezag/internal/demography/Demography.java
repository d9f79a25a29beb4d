package org.treezag.internal.demography;

import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.parameter.Component;
import org.treezag.internal.parameter.Parameter;
import org.treezag.model.Model;

/** The population size N(t) at time t before the present. Two lineages merge at rate 1 / N(t). */
public abstract class Demography extends Component {
  /** N(0). In coalescent units it is fixed at 1. */
  public final Parameter size;

  private double logged = 1;
  private double log;

  Demography(Model model) {
    size = add(model, "pop-size", 1);
  }

  /** The demography of a model whose defaults have been written out. */
  public static Demography of(Model model) {
    String population = model.value("population").orElse("constant");
    return switch (population) {
      case "constant" -> new ConstantSize(model);
      case "exponential" -> new ExponentialGrowth(model);
      case "skygrid" -> new Skygrid(model);
      default -> throw new IllegalArgumentException("no demography for " + population);
    };
  }

  /** The demography at one point of a trace. */
  public static Demography at(Model model, Map<String, Double> statistics) {
    Demography demography = of(model);
    demography
        .sampled()
        .forEach(one -> one.set(Objects.requireNonNull(statistics.get(one.name()), one.name())));
    return demography;
  }

  public final double size(double time) {
    return FastMath.exp(logSize(time));
  }

  /** log N(0), which is asked for at every merger. */
  final double logOfSize() {
    if (logged != size.value()) {
      logged = size.value();
      log = FastMath.log(logged);
    }
    return log;
  }

  public abstract double logSize(double time);

  /** The integral of 1 / N from 0 to a time. */
  public abstract double intensity(double time);

  /** The inverse of {@link #intensity}, or infinity if it never gets that far. */
  public abstract double timeAt(double intensity);

  /** If the size is sampled, scales N so that N(0) is near a guess. */
  public final void startNear(double guess, RandomStream random) {
    if (size.isSampled() && guess > 0 && Double.isFinite(guess)) {
      double before = size.value();
      size.startNear(guess, random);
      double factor = size.value() / before;
      size.set(before);
      scale(factor);
    }
  }

  /** Multiplies N at all times by a factor. */
  public void scale(double factor) {
    size.set(size.value() * factor);
  }

  /**
   * Stretches the shape of N(t) along the time axis, as far as sampled parameters can.
   *
   * @return the log of the Jacobian
   */
  public double stretch(double factor) {
    return 0;
  }
}
