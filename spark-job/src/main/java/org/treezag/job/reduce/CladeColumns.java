package org.treezag.job.reduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.treezag.internal.diagnostics.CladeAgreement;
import org.treezag.job.store.SampleLog;
import org.treezag.job.trees.SampledTree;

/** The columns of {@code summary} that say whether a cell's chains agree on clades. */
final class CladeColumns {
  /** The test needs about this many trees of each chain, however large they are. */
  private static final int FEWEST_TREES = 24;

  private CladeColumns() {}

  /** None if the cell has no trees, too few, or one chain. */
  static Map<String, Object> of(CellSamples samples, int n, double length) throws IOException {
    List<Integer> usable = samples.usableChains();
    if (n == 0 || usable.size() < 2) {
      return Map.of();
    }
    double each = (length - samples.keptFrom()) / samples.settings().treeSpacing(length);
    long stride =
        Math.max(
            1, Math.min(SampledTree.stride(each * usable.size(), n), (long) each / FEWEST_TREES));
    List<List<long[]>> chains = new ArrayList<>();
    for (int chain : usable) {
      List<long[]> trees = new ArrayList<>();
      samples.replay(
          chain,
          true,
          new SampleLog.Listener() {
            private long seen;

            @Override
            public void tree(double time, String newick) {
              if (time >= samples.keptFrom() && seen++ % stride == 0) {
                trees.add(new SampledTree(newick).clades());
              }
            }
          });
      chains.add(trees);
    }
    CladeAgreement agreement = CladeAgreement.of(chains);
    return agreement.isKnown()
        ? Map.of(
            "clade_gap", agreement.gap(),
            "clade_p", agreement.p(),
            "clades_agree", agreement.agrees())
        : Map.of();
  }
}
