package org.treezag.internal.custom;

import java.util.Arrays;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/** The running mean and variance of each entry of a vector. */
final class Spreads {
  private final double[] means;
  private final double[] squares;
  private long count;

  Spreads(int length) {
    means = new double[length];
    squares = new double[length];
  }

  void add(double[] values) {
    double share = 1.0 / ++count;
    for (int i = 0; i < means.length; i++) {
      double gap = values[i] - means[i];
      means[i] += gap * share;
      squares[i] += gap * (values[i] - means[i]);
    }
  }

  double mean(int i) {
    return means[i];
  }

  double variance(int i) {
    return squares[i] / count;
  }

  void clear() {
    count = 0;
    Arrays.fill(means, 0);
    Arrays.fill(squares, 0);
  }

  void save(StateWriter out) {
    out.putLong(count);
    out.putDoubles(means);
    out.putDoubles(squares);
  }

  void restore(StateReader in) {
    count = in.getLong();
    in.fill(means);
    in.fill(squares);
  }
}
