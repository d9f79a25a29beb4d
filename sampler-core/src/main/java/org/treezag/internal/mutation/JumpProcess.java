package org.treezag.internal.mutation;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.model.MutationModel;

/**
 * A mutation model in uniformised form: at every site, jumps arrive at one rate whatever the state,
 * and draw the new state from the stochastic matrix R = I + Q / c. Some jumps change nothing.
 * Matrices are flat, row by row.
 */
public final class JumpProcess {
  /** Longer edges are halved to this, and the result is squared. */
  private static final double SERIES_REACH = 0.5;

  private static final double POLYNOMIAL_REACH = 1.0 / 16;
  private static final int SERIES_TERMS = 17;
  private static final double ROUNDING = 1e-16;

  private final int states;
  private final double intensity;
  private final double[] root;
  private final double[][] powers;
  private final boolean symmetric;
  private final double mixingPerJump;
  private final double shareOfState;
  private final int diameter;
  private final double leastAfterOneJump;
  private final double[] scratch;

  public JumpProcess(MutationModel model) {
    this(
        Arrays.stream(model.rateMatrix()).flatMapToDouble(Arrays::stream).toArray(),
        model.rootDistribution());
  }

  JumpProcess(double[] rates, double[] root) {
    states = root.length;
    this.root = root;
    scratch = new double[states * states];
    double fastest = 0;
    for (int a = 0; a < states; a++) {
      fastest = Math.max(fastest, -rates[a * states + a]);
    }
    intensity = fastest;
    powers = new double[states + SERIES_TERMS][states * states];
    boolean equalRates = true;
    for (int a = 0; a < states; a++) {
      powers[0][a * states + a] = 1;
      for (int b = 0; b < states; b++) {
        powers[1][a * states + b] = (a == b ? 1 : 0) + rates[a * states + b] / intensity;
        equalRates &= a == b || rates[a * states + b] == rates[1];
      }
    }
    symmetric = equalRates;
    mixingPerJump = states / (states - 1.0);
    shareOfState = 1.0 / states;
    for (int j = 2; j < powers.length; j++) {
      multiply(powers[j - 1], 0, powers[1], 0, powers[j]);
    }
    diameter = longestRoute();
    double[] afterOne = new double[states * states];
    transition(1, afterOne, 0);
    leastAfterOneJump = Arrays.stream(afterOne).min().orElseThrow();
  }

  /** About the least entry of the transition matrix at {@code x} expected jumps, or less. */
  public double leastTransition(double x) {
    double least = leastAfterOneJump;
    for (int i = 0; x < 1 && i < diameter; i++) {
      least *= x;
    }
    return least;
  }

  /** The most jumps that it takes to get from one state to another. */
  private int longestRoute() {
    int longest = 0;
    for (int entry = 0; entry < states * states; entry++) {
      int jumps = 0;
      while (jumps < states && powers[jumps][entry] == 0) {
        jumps++;
      }
      longest = Math.max(longest, jumps);
    }
    return longest;
  }

  public int states() {
    return states;
  }

  /** The factor c: jumps arrive at rate c theta / 2 over the whole locus. */
  public double intensity() {
    return intensity;
  }

  /** The distribution of the state at the root. Callers leave the array as it is. */
  public double[] root() {
    return root;
  }

  /** The matrix R. Callers leave the array as it is. */
  public double[] jumps() {
    return powers[1];
  }

  /** Whether relabelling the states leaves the model unchanged. */
  boolean isSymmetric() {
    return symmetric;
  }

  /**
   * Writes the transition matrix over an edge on which a site expects {@code x} jumps. No step
   * subtracts, so small entries keep their relative accuracy.
   */
  public void transition(double x, double[] out, int at) {
    if (symmetric) {
      equalChanges(x, out, at);
    } else {
      anyChanges(x, out, at);
    }
  }

  private void equalChanges(double x, double[] out, int at) {
    double change = decayed(x * mixingPerJump) * shareOfState;
    if (states == 2) {
      out[at] = 1 - change;
      out[at + 1] = change;
      out[at + 2] = change;
      out[at + 3] = 1 - change;
      return;
    }
    Arrays.fill(out, at, at + states * states, change);
    for (int a = 0; a < states; a++) {
      out[at + a * states + a] = 1 - (states - 1) * change;
    }
  }

  private void anyChanges(double x, double[] out, int at) {
    int halvings = x > SERIES_REACH ? Math.getExponent(x / SERIES_REACH) + 1 : 0;
    poissonMixture(halvings == 0 ? x : Math.scalb(x, -halvings), out, at);
    for (int i = 0; i < halvings; i++) {
      multiply(out, at, out, at, scratch);
      System.arraycopy(scratch, 0, out, at, scratch.length);
    }
  }

  private void poissonMixture(double x, double[] out, int at) {
    Arrays.fill(out, at, at + states * states, 0);
    double weight = undecayed(x);
    double negligible = 0;
    for (int j = 0; j < powers.length && weight > negligible; j++) {
      double[] power = powers[j];
      for (int entry = 0; entry < power.length; entry++) {
        out[at + entry] += weight * power[entry];
      }
      negligible = j == diameter ? weight * ROUNDING : negligible;
      weight *= x / (j + 1);
    }
  }

  /** exp(-x). */
  public static double undecayed(double x) {
    return x > POLYNOMIAL_REACH ? FastMath.exp(-x) : 1 - decayed(x);
  }

  /** 1 - exp(-x). Nearly every edge is short enough for the polynomial. */
  private static double decayed(double x) {
    if (x > POLYNOMIAL_REACH) {
      return 1 - FastMath.exp(-x);
    }
    double x2 = x * x;
    double low = 1 - x * (1.0 / 2) + x2 * (1.0 / 6 - x * (1.0 / 24));
    double high = 1.0 / 120 - x * (1.0 / 720) + x2 * (1.0 / 5040 - x * (1.0 / 40320));
    return x * (low + x2 * x2 * (high + x2 * x2 * (1.0 / 362880)));
  }

  private void multiply(double[] left, int leftAt, double[] right, int rightAt, double[] out) {
    for (int a = 0; a < states; a++) {
      for (int b = 0; b < states; b++) {
        double sum = 0;
        for (int via = 0; via < states; via++) {
          sum += left[leftAt + a * states + via] * right[rightAt + via * states + b];
        }
        out[a * states + b] = sum;
      }
    }
  }
}
