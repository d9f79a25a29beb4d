package org.treezag.internal.finite;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Jumps;

/** Draws one site's jumps on one edge, given that it has some. */
public final class EdgeJumps {
  /** Past this, exp(-x) nears underflow, and Poisson weights come from their logarithms. */
  private static final double LONG_EDGE = 500;

  private final int states;
  private final RandomStream random;
  private final double[] weights;

  /** Row j is the law of the state after j + 1 jumps. */
  private double[] laws;

  private int[] path = new int[8];

  public EdgeJumps(int states, RandomStream random) {
    this.states = states;
    this.random = random;
    weights = new double[states];
    laws = new double[path.length * states];
  }

  /**
   * Spends {@code mass} on the outcomes of one, two, ... jumps, and adds the outcome where it runs
   * out to the history. If rounding leaves some over, the last possible outcome takes it.
   *
   * @param x the jumps expected on the edge
   * @param below the probability of the data below the edge, by its end state
   * @return the end state
   */
  public int draw(
      JumpProcess process,
      int edge,
      double x,
      int from,
      double[] below,
      double mass,
      Jumps history) {
    double[] r = process.jumps();
    System.arraycopy(r, from * states, laws, 0, states);
    double poisson = JumpProcess.undecayed(x);
    double logPoisson = -x;
    double left = mass;
    int drawn = 0;
    int end = from;
    for (int jumps = 1; left >= 0 && (poisson > 0 || jumps < x); jumps++) {
      if (x < LONG_EDGE) {
        poisson *= x / jumps;
      } else {
        logPoisson += FastMath.log(x / jumps);
        poisson = FastMath.exp(logPoisson);
      }
      for (int b = 0; b < states && left >= 0; b++) {
        double spent = left - poisson * laws[(jumps - 1) * states + b] * below[b];
        if (spent < left) {
          left = spent;
          drawn = jumps;
          end = b;
        }
      }
      if (left >= 0) {
        jumpOnce(r, jumps);
      }
    }
    bridge(r, drawn, end);
    for (int j = 0; j < drawn; j++) {
      history.add(edge, j == 0 ? from : path[j - 1], path[j]);
    }
    return end;
  }

  private void jumpOnce(double[] r, int row) {
    if (row == path.length) {
      path = new int[2 * row];
      laws = Arrays.copyOf(laws, path.length * states);
    }
    for (int b = 0; b < states; b++) {
      double sum = 0;
      for (int a = 0; a < states; a++) {
        sum += laws[(row - 1) * states + a] * r[a * states + b];
      }
      laws[row * states + b] = sum;
    }
  }

  /** Draws the state after each jump, backwards from the end. */
  private void bridge(double[] r, int jumps, int end) {
    path[Math.max(0, jumps - 1)] = end;
    for (int j = jumps - 2; j >= 0; j--) {
      for (int a = 0; a < states; a++) {
        weights[a] = laws[j * states + a] * r[a * states + path[j + 1]];
      }
      path[j] = random.choose(weights, states);
    }
  }
}
