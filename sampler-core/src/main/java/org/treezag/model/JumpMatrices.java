package org.treezag.model;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;

/** Checks and algebra for the matrices that define finite sites models. */
final class JumpMatrices {
  /** Lets thirds be typed as 0.3333. Values are then rescaled to sum to one. */
  private static final double SUM_TOLERANCE = 1e-3;

  private JumpMatrices() {}

  /** Checks that {@code values} is a probability vector, and removes the rounding in its sum. */
  static double[] probabilities(double[] values, int size, String name) {
    if (values.length != size) {
      throw new BadInputException(name + " must have " + size + " values, not " + values.length);
    }
    double sum = 0;
    for (double value : values) {
      if (!(value >= 0)) {
        throw new BadInputException(name + " must not be negative: " + Numbers.join(values));
      }
      sum += value;
    }
    double total = sum;
    if (!(Math.abs(total - 1) <= SUM_TOLERANCE)) {
      throw new BadInputException(name + " must sum to 1, but the sum is " + (float) total);
    }
    return Arrays.stream(values).map(value -> value / total).toArray();
  }

  /** Fills in each diagonal entry so that its row sums to zero. */
  static double[][] balanced(double[][] rates) {
    for (int from = 0; from < rates.length; from++) {
      rates[from][from] = 0;
      double exit = 0;
      for (double rate : rates[from]) {
        exit += rate;
      }
      rates[from][from] = -exit;
    }
    return rates;
  }

  static void requireIrreducible(double[][] rates, Alphabet alphabet, String name) {
    int size = rates.length;
    for (int from = 0; from < size; from++) {
      boolean[] reached = new boolean[size];
      visit(rates, from, reached);
      for (int to = 0; to < size; to++) {
        if (!reached[to]) {
          throw new BadInputException(
              name
                  + " is not irreducible: state "
                  + alphabet.symbols().charAt(from)
                  + " never leads to "
                  + alphabet.symbols().charAt(to));
        }
      }
    }
  }

  private static void visit(double[][] rates, int from, boolean[] reached) {
    reached[from] = true;
    for (int to = 0; to < rates.length; to++) {
      if (rates[from][to] > 0 && !reached[to]) {
        visit(rates, to, reached);
      }
    }
  }

  /** Solves pi Q = 0, with one redundant equation replaced by the sum of pi. */
  static double[] stationary(double[][] rates) {
    RealMatrix equations = MatrixUtils.createRealMatrix(rates).transpose();
    equations.setRowVector(0, new ArrayRealVector(rates.length, 1));
    ArrayRealVector sums = new ArrayRealVector(rates.length);
    sums.setEntry(0, 1);
    return new LUDecomposition(equations, 0).getSolver().solve(sums).toArray();
  }
}
