package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

class DearTraceTest {
  private static final String SWEEP =
      """
      chains = 1
      burn-in-length = 5
      vars.length = 100
      experiments = [{
        datasets = [{
          name = outbreak, model = jc69, gamma-shape = 0.5, clock-rate = 0.0004, pop-size = 2
          simulate { n = 400, sites = 10000, span = 1 }
        }]
        samplers = [{ type = gibbs-zigzag, length = ${vars.length} }]
      }]
      """;

  @TempDir Path folder;

  @Test
  void aSparseChainSpacesItsPointsEvenlyAndSaysHow() throws IOException {
    Path sweep = Sweeps.write(folder, SWEEP);
    Path out = folder.resolve("out");
    Sweeps.run(sweep, out);
    assertEquals(200, Tables.number(out, "SELECT count(*) FROM trace"));

    Sweeps.run(sweep, out, "vars.length=400");

    assertEquals(
        2,
        Tables.number(out, "SELECT trace_every FROM chains UNION SELECT trace_every FROM summary"));
    assertEquals(200, Tables.number(out, "SELECT count(*) FROM trace"));
    assertEquals(0, Tables.number(out, "SELECT count(*) FROM trace WHERE time % 2 != 0"));
    assertEquals(0, Tables.number(out, "SELECT count(*) FROM trees ANTI JOIN trace USING (time)"));
  }
}
