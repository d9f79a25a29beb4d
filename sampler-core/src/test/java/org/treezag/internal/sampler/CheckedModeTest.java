package org.treezag.internal.sampler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.data.Alignment;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Models;
import org.treezag.testing.Samples;
import org.treezag.testing.Walker;

/**
 * Every cache is recomputed after every move, on data with repeated mutations and overlapping gaps.
 */
class CheckedModeTest {
  @Property(tries = 150, seed = "1")
  void everyCacheIsRightAndCheckingLeavesThePathAlone(
      @ForAll @IntRange(max = 7) int index,
      @ForAll @IntRange(min = 2, max = 25) int n,
      @ForAll boolean sparse,
      @ForAll long seed) {
    Model model = Samples.model(Models.ALL.get(index));
    Alignment data = Models.data(model, n, 8, seed);
    Walker checked = new Walker(data, model, Models.prior(model), sparse, seed);
    checked.position.checkEveryMove();
    Walker plain = new Walker(data, model, Models.prior(model), sparse, seed);
    assertArrayEquals(plain.burnIn(20).process.values(), checked.burnIn(20).process.values());
  }

  @ParameterizedTest
  @ValueSource(strings = {"infinite-sites", Samples.HKY})
  void thePapersSamplersPassToo(String name) {
    Model model = Model.parse(name);
    SummedTarget target =
        SummedTarget.start(Models.data(model, 12, 8, 1), model, Models.prior(model), 1);
    target.position().checkEveryMove();
    for (Kernel kernel :
        List.of(
            Metropolis.kernel(target, Samples.freeControls(), new StepPaths()),
            new ZigZagKernel(target, true, Samples.freeControls(), new StepPaths()))) {
      double before = target.position().logLikelihood();
      for (int step = 0; step < 200; step++) {
        kernel.beginStep();
        kernel.runTo(ZigZagKernel.STEP);
      }
      assertNotEquals(before, target.position().logLikelihood());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMoveThatSpoilsACacheIsCaught(boolean sparse) {
    Position position =
        new Walker(
                Samples.of("jc69", "AAC AAG TCG TCC"),
                Model.parse("jc69"),
                ThetaPrior.flat(),
                sparse,
                1)
            .position;
    position.checkEveryMove();
    RankedTree tree = position.tree;
    assertThrows(
        IllegalStateException.class,
        () -> {
          position.logLikelihood();
          // A change of topology that tells neither the partials nor the history.
          int lower = tree.merger(tree.leaves() - 3);
          tree.pivot(lower, true);
          tree.setHeight(lower, Math.max(tree.height(lower), tree.floor(lower)));
          if (sparse) {
            position.afterMove();
          } else {
            position.decide(Double.NEGATIVE_INFINITY, () -> {});
          }
        });
  }
}
