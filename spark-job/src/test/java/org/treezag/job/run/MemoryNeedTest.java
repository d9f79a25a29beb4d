package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.util.SizeEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.chain.Chain;
import org.treezag.chain.Posterior;
import org.treezag.data.Alignment;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SequenceSpec;
import org.treezag.job.sweep.SweepFile;
import org.treezag.job.testing.Sweeps;

class MemoryNeedTest {
  private static final String SWEEP =
      """
      experiments = [{
        prior = "gamma(2, 1)"
        datasets = [
          { name = varied, model = hky, kappa = 3, simulate { n = 60, theta = 6000, sites = 2000 } }
          { name = relabelled, model = jc69, simulate { n = 60, theta = 6000, sites = 2000 } }
          { name = gamma, model = hky, kappa = 3, gamma-shape = 5, gamma-categories = 8, simulate { n = 30, theta = 3000, sites = 1000 } }
          { name = long, model = hky, kappa = 3, simulate { n = 60, theta = 2, sites = 50000 } }
        ]
        samplers = [{ type = gibbs-zigzag, length = 1 }]
      }]
      """;

  @TempDir Path folder;

  @Test
  void theEstimateBracketsWhatAChainHolds() throws IOException {
    for (Cell cell : plan().cells().subList(0, 3)) {
      Alignment data = ((SequenceSpec) cell.dataset()).load().alignment();
      Posterior posterior = cell.posterior(data);
      Chain chain = Chain.start(posterior, cell.chainSettings(), 1);
      chain.advance(1, point -> {});
      long held = SizeEstimator.estimate(chain);
      MemoryNeed need = MemoryNeed.of(cell, data);
      assertTrue(need.least() > 0 && need.least() < held, need + " " + held);
      assertEquals(0, Math.log((double) held / need.usual()), Math.log(2), need + " " + held);
    }
  }

  @Test
  void planningWarnsOfManyPatternsAndNotOfManySites() throws IOException {
    List<String> warnings = MemoryNeed.warnings(plan(), 5_000_000);
    assertEquals(3, warnings.size());
    assertTrue(warnings.get(0).contains(plan().cells().get(0).id() + " (varied) needs about 1"));
    assertEquals(List.of(), MemoryNeed.warnings(plan(), 40_000_000));
  }

  private Plan plan() throws IOException {
    return SweepFile.load(Sweeps.write(folder, SWEEP).toString(), List.of());
  }
}
