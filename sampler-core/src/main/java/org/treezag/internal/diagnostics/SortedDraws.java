package org.treezag.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/** Draws pooled in increasing order: one sort serves every quantile and rank. */
public final class SortedDraws {
  private final double[] values;

  public SortedDraws(List<double[]> parts) {
    values = new double[parts.stream().mapToInt(part -> part.length).sum()];
    int filled = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, values, filled, part.length);
      filled += part.length;
    }
    Arrays.sort(values);
  }

  /** The exact quantile, interpolated as R does by default; NaN without draws. */
  public double quantile(double p) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double position = p * (values.length - 1);
    int below = (int) position;
    double fraction = position - below;
    return fraction == 0 || values[below] == values[below + 1]
        ? values[below]
        : (1 - fraction) * values[below] + fraction * values[below + 1];
  }

  /** Replaces each of some of these draws by the normal quantile of its rank; ties share one. */
  double[] normalScores(double[] draws) {
    double[] scores = new double[draws.length];
    for (int i = 0; i < draws.length; i++) {
      double rank = (countBelow(draws[i]) + countUpTo(draws[i]) + 1) / 2.0;
      double blomPosition = (rank - 0.375) / (values.length + 0.25);
      scores[i] = Math.sqrt(2) * Erf.erfInv(2 * blomPosition - 1);
    }
    return scores;
  }

  private int countUpTo(double limit) {
    return countBelow(Math.nextUp(limit));
  }

  private int countBelow(double limit) {
    int low = 0;
    int high = values.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
