package org.treezag.internal.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.Sections;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.prior.Prior;
import org.treezag.model.Model;

/** A part of a model that owns its parameters, their priors and their saved form. */
public abstract class Component {
  private final List<Parameter> parameters = new ArrayList<>();
  private long version;

  /** The prior that a key of a resolved model gives, if it gives one. */
  protected static @Nullable Prior priorOf(Model model, String key) {
    return model
        .value(key)
        .filter(text -> text.contains("("))
        .map(text -> Prior.parse(key, text))
        .orElse(null);
  }

  /** Adds the parameter that a key fixes or samples. Left out, it is fixed at {@code absent}. */
  protected final Parameter add(Model model, String key, double absent) {
    Prior prior = priorOf(model, key);
    double value =
        prior != null ? prior.quantile(0.5) : model.value(key).map(Double::valueOf).orElse(absent);
    return add(key.replace('-', '_'), prior, value);
  }

  protected final Parameter add(String name, @Nullable Prior prior, double value) {
    Parameter parameter = new Parameter(this, name, prior, value);
    parameters.add(parameter);
    return parameter;
  }

  /** Differs after any change to a parameter, so that a cache can tell that it is stale. */
  public final long version() {
    return version;
  }

  final void changed() {
    version++;
  }

  /** The parameters that are not fixed. */
  public final List<Parameter> sampled() {
    return parameters.stream().filter(Parameter::isSampled).toList();
  }

  /** What a chain reports of this part, by name. */
  public Map<String, DoubleSupplier> statistics() {
    Map<String, DoubleSupplier> statistics = new LinkedHashMap<>();
    sampled().forEach(parameter -> statistics.put(parameter.name(), parameter::value));
    return statistics;
  }

  /** The log of the joint prior density, up to a constant. */
  public double logPrior() {
    double sum = 0;
    for (Parameter parameter : parameters) {
      sum += parameter.logPrior();
    }
    return sum;
  }

  /** Draws every sampled parameter from the prior. */
  public void drawFromPrior(RandomStream random) {
    parameters.forEach(parameter -> parameter.drawFromPrior(random));
  }

  /** Every parameter's value, for {@link #setValues} to go back to. */
  public final double[] values() {
    double[] values = new double[parameters.size()];
    Arrays.setAll(values, i -> parameters.get(i).value());
    return values;
  }

  public final void setValues(double[] values) {
    for (int i = 0; i < values.length; i++) {
      parameters.get(i).set(values[i]);
    }
  }

  /** Writes a section for each sampled parameter. */
  public final void save(StateWriter out) {
    sampled().forEach(one -> out.putSection(one.name(), to -> to.putDoubles(one.value())));
  }

  public final void restore(Sections saved) {
    sampled().forEach(one -> one.set(saved.get(one.name()).getDouble()));
  }
}
