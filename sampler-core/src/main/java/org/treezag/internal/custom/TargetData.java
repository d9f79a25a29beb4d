package org.treezag.internal.custom;

import java.util.LinkedHashMap;
import java.util.Map;
import org.treezag.custom.CustomTarget;
import org.treezag.internal.numeric.RandomStream;

/** Has a target simulate its own data. */
public final class TargetData {
  private TargetData() {}

  /** Gives a new instance of a simulating target its data, and returns the true statistics. */
  public static <M> Map<String, Double> simulate(CustomTarget<M> fresh, long seed) {
    GuardedTarget<M> target = new GuardedTarget<>(fresh);
    double[] x = new double[target.dimension];
    double[] values = new double[target.statistics.size()];
    target.measure(target.simulate(x, new ChainRandomness(new RandomStream(seed))), x, values);
    Map<String, Double> truth = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      truth.put(target.statistics.get(i), values[i]);
    }
    return truth;
  }
}
