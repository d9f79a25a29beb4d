package org.treezag.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.treezag.data.Alignment;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.testing.Models;
import org.treezag.testing.MonteCarlo;
import org.treezag.testing.Samples;

/**
 * A digest of a short path, for each sampler and model. If one fails, a seed now gives another
 * path: raise that sampler's revision in {@code Kernels}, and replace its lines in {@code
 * paths.txt}.
 */
class RevisionTest {
  @Test
  void noPathChangesWithoutItsRevision() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Sampler sampler : Sampler.values()) {
      for (String model :
          List.of("infinite-sites", "two-state", "jc69", Samples.HKY, Samples.CYCLIC)) {
        Alignment data = Simulator.simulate(MutationModel.parse(model), 12, 4, 30, 1).data();
        lines.add(line(MonteCarlo.posterior(data, model, "gamma(2, 1)"), sampler));
      }
    }
    for (String text : Models.ALL) {
      Model model = Samples.model(text);
      Posterior posterior = Posterior.of(Models.data(model, 12, 30, 1), model, Models.prior(model));
      lines.add(line(posterior, Sampler.GIBBS_ZIGZAG));
      if (!model.mutations().isInfiniteSites()) {
        lines.add(line(posterior.withSparseHistory(true), Sampler.GIBBS_ZIGZAG));
      }
    }
    try (InputStream known = RevisionTest.class.getResourceAsStream("/paths.txt")) {
      assertEquals(
          new String(known.readAllBytes(), StandardCharsets.UTF_8),
          String.join("\n", lines) + "\n");
    }
  }

  private static String line(Posterior posterior, Sampler sampler) {
    Chain chain = Chain.start(posterior, ChainSettings.of(sampler, 20), 1);
    StateWriter path = new StateWriter();
    chain.advance(
        50, point -> path.putDoubles(point.theta(), point.treeHeight(), point.treeLength()));
    CRC32 digest = new CRC32();
    digest.update(path.toBytes());
    return "%s %s %08x %s%s"
        .formatted(
            sampler.key(),
            chain.revisions(),
            digest.getValue(),
            posterior.isSparse() ? "sparse " : "",
            posterior.model());
  }
}
