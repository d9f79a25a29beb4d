package org.treezag.job.input;

import org.treezag.data.Alphabet;
import org.treezag.internal.sparse.Differences;
import org.treezag.internal.sparse.SparseSequences;

/** How much is known of each sequence, and how far that lies from the consensus. */
final class Distances {
  private final int[] known;
  private final int[] differing;

  Distances(Matrix matrix) {
    Alphabet alphabet = matrix.alphabet();
    SparseSequences rows = matrix.rows().centredOn(alphabet.symbols());
    known = new int[rows.size()];
    differing = new int[rows.size()];
    for (int row = 0; row < known.length; row++) {
      Differences runs = rows.differences(row);
      known[row] = rows.sites();
      for (int run = 0; run < runs.size(); run++) {
        int length = runs.end(run) - runs.start(run);
        if (Integer.bitCount(alphabet.stateSet(runs.symbol(run))) == 1) {
          differing[row] += length;
        } else {
          known[row] -= length;
        }
      }
    }
  }

  /** The number of sites with one known state. */
  int known(int row) {
    return known[row];
  }

  int differing(int row) {
    return differing[row];
  }

  /** The share of the known sites that differ. */
  double share(int row) {
    return differing[row] / (double) Math.max(1, known[row]);
  }
}
