package org.treezag.internal.persistent;

import java.util.Arrays;
import org.treezag.internal.finite.EdgeJumps;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.posterior.Jumps;
import org.treezag.internal.posterior.Position;

/** One site on one edge, from a state to any of a set of states. */
final class Bridge {
  private final Position position;
  private final int states;
  private final EdgeJumps edgeJumps;
  private final Jumps drawn;
  private final double[] matrix;
  private final double[] ends;
  private JumpProcess process;
  private double expected = Double.NaN;

  Bridge(Position position) {
    this.position = position;
    process = position.model.sites().process();
    states = process.states();
    edgeJumps = new EdgeJumps(states, position.random);
    drawn = new Jumps(states);
    matrix = new double[states * states];
    ends = new double[states];
  }

  /** Turns to an edge on which the site expects this many jumps. */
  void span(double jumps) {
    if (jumps != expected || process != position.model.sites().process()) {
      expected = jumps;
      process = position.model.sites().process();
      process.transition(jumps, matrix, 0);
    }
  }

  double probability(int from, int set) {
    double sum = 0;
    for (int to = 0; to < states; to++) {
      sum += (set >> to & 1) * matrix[from * states + to];
    }
    return sum;
  }

  /** The jumps, given that they end in the set. */
  int[] draw(int site, int from, int set) {
    double mass =
        position.random.uniform() * probability(from, set)
            - (set >> from & 1) * JumpProcess.undecayed(expected);
    if (mass < 0) {
      return Jump.NONE;
    }
    Arrays.setAll(ends, to -> set >> to & 1);
    drawn.clear();
    edgeJumps.draw(process, 0, expected, from, ends, mass, drawn);
    int[] path = new int[drawn.size()];
    Arrays.setAll(path, i -> Jump.of(site, drawn.from(i), drawn.to(i)));
    return path;
  }
}
