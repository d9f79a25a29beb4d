package org.treezag.internal.demography;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.prior.Prior;
import org.treezag.model.Model;

/**
 * N is constant on each cell of an even grid, whose last cell has no end. From cell to cell, log N
 * takes normal steps.
 */
public final class Skygrid extends Demography {
  /** The cells' joint prior is in {@link #logPrior}, so each has none of its own. */
  private static final Prior ANY =
      new Prior.Uniform(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public final Parameter precision;
  private final List<Parameter> later = new ArrayList<>();
  private final double width;

  /** By cell: 1 / N, and the intensity at its start. */
  private final double[] inverses;

  private final double[] starts;
  private long tabulated = -1;

  Skygrid(Model model) {
    super(model);
    int cells = Integer.parseInt(model.value("grid-cells").orElseThrow());
    width = Double.parseDouble(model.value("grid-span").orElseThrow()) / (cells - 1);
    for (int cell = 1; cell < cells; cell++) {
      later.add(add("log_pop_size_" + (cell + 1), ANY, logOfSize()));
    }
    precision = add(model, "precision", 1);
    inverses = new double[cells];
    starts = new double[cells];
  }

  public int cells() {
    return starts.length;
  }

  /** The time at which a cell starts. */
  public double border(int cell) {
    return cell * width;
  }

  public int cellAt(double time) {
    return (int) Math.min(time / width, cells() - 1);
  }

  /** log N in a cell, counted from 0. */
  public double level(int cell) {
    return cell == 0 ? logOfSize() : later.get(cell - 1).value();
  }

  public void setLevel(int cell, double level) {
    if (cell == 0) {
      size.set(FastMath.exp(level));
    } else {
      later.get(cell - 1).set(level);
    }
  }

  /** The sum of the squared steps of log N. */
  public double roughness() {
    double sum = 0;
    for (int cell = 1; cell < cells(); cell++) {
      double step = level(cell) - level(cell - 1);
      sum += step * step;
    }
    return sum;
  }

  @Override
  public double logSize(double time) {
    return level(cellAt(time));
  }

  @Override
  public double intensity(double time) {
    tabulate();
    int cell = cellAt(time);
    return starts[cell] + (time - border(cell)) * inverses[cell];
  }

  @Override
  public double timeAt(double intensity) {
    tabulate();
    int cell = 0;
    while (cell + 1 < cells() && starts[cell + 1] <= intensity) {
      cell++;
    }
    return border(cell) + (intensity - starts[cell]) / inverses[cell];
  }

  private void tabulate() {
    if (tabulated != version()) {
      tabulated = version();
      for (int cell = 0; cell < cells(); cell++) {
        inverses[cell] = FastMath.exp(-level(cell));
        starts[cell] = cell == 0 ? 0 : starts[cell - 1] + width * inverses[cell - 1];
      }
    }
  }

  @Override
  public void scale(double factor) {
    super.scale(factor);
    double shift = FastMath.log(factor);
    later.forEach(level -> level.set(level.value() + shift));
  }

  @Override
  public Map<String, DoubleSupplier> statistics() {
    Map<String, DoubleSupplier> statistics = new LinkedHashMap<>();
    if (size.isSampled()) {
      statistics.put(size.name(), size::value);
    }
    statistics.put("log_pop_size_1", this::logOfSize);
    statistics.putAll(super.statistics());
    return statistics;
  }

  @Override
  public double logPrior() {
    double tau = precision.value();
    return super.logPrior() + (later.size() * FastMath.log(tau) - tau * roughness()) / 2;
  }

  @Override
  public void drawFromPrior(RandomStream random) {
    size.drawFromPrior(random);
    precision.drawFromPrior(random);
    for (int cell = 1; cell < cells(); cell++) {
      setLevel(cell, level(cell - 1) + random.normal() / Math.sqrt(precision.value()));
    }
  }
}
