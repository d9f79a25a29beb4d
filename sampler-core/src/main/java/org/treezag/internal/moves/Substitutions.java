package org.treezag.internal.moves;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.SiteModel;

/**
 * What a history says about the rate matrix: its jumps of each kind, and its states at the root.
 */
public abstract class Substitutions {
  protected static final int BASES = 4;

  /** By state before and after, row by row. */
  protected final int[] jumps = new int[BASES * BASES];

  protected final int[] atRoot = new int[BASES];

  /** Reads the present history. */
  protected abstract void measure();

  /**
   * Turns a rate matrix into the rates of the jumps that are counted, and returns how many are
   * expected.
   */
  protected abstract double expect(double[] rates);

  final int changes() {
    return Arrays.stream(jumps).sum();
  }

  final int sites() {
    return Arrays.stream(atRoot).sum();
  }

  final double logLikelihood(SiteModel model) {
    double[] rates = model.rateMatrix();
    double sum = -expect(rates);
    for (int a = 0; a < BASES; a++) {
      sum += atRoot[a] * FastMath.log(model.frequencies.get(a).value());
    }
    for (int i = 0; i < jumps.length; i++) {
      sum += jumps[i] == 0 ? 0 : jumps[i] * FastMath.log(rates[i]);
    }
    return sum;
  }
}
