package org.treezag.internal.persistent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.treezag.data.Alignment;
import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.finite.SitePatterns;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.sampler.SparseTarget;
import org.treezag.internal.simulate.Simulator;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Models;
import org.treezag.testing.Samples;
import org.treezag.testing.Walker;

class SparseLikelihoodTest {
  @Property(tries = 200, seed = "1")
  void equalsDensePruning(
      @ForAll @IntRange(max = 6) int index,
      @ForAll @IntRange(min = 2, max = 60) int n,
      @ForAll @IntRange(min = 1, max = 400) int sites,
      @ForAll long seed) {
    Model model = Samples.model(Models.ALL.get(index));
    Alignment data = Models.data(model, n, sites, seed);
    assertEqualsDense(new Walker(data, model, Models.prior(model), true, seed).burnIn(3));
  }

  @Test
  void ambiguityCodesEmptyColumnsAndUnlistedSites() {
    Alignment data =
        Samples.of("jc69", "RNACN-Y RNAGNTY ?NTGNBC RNTCN-T")
            .withUnlistedSites(new int[] {3, 0, 40, 1});
    Model model = Samples.model(Models.SAMPLED_GTR);
    Walker walker = new Walker(data, model, Models.prior(model), true, 1);
    walker.position.checkEveryMove();
    assertEqualsDense(walker.burnIn(200));
  }

  private static void assertEqualsDense(Walker walker) {
    Position position = walker.position;
    double dense =
        new FiniteSitesLikelihood(
                position.tree,
                position.model,
                new SitePatterns(walker.target.data(), position.model.sites()))
            .current();
    assertEquals(dense, position.logLikelihood(), 1e-9 * (1 - dense));
  }

  @Test
  void startingTreesAreGoodWithGapsAndDiffer() {
    Model model = Model.parse("jc69 | clock-rate=0.0004 | pop-size=2");
    Alignment data = Models.withGaps(Models.simulate(model, 300, 3000, 1).data(), 2, 150, 1);
    Walker first = new Walker(data, model, ThetaPrior.flat(), true, 1);
    Walker second = new Walker(data, model, ThetaPrior.flat(), true, 2);
    assertNotEquals(
        first.process.tree().replaceAll(":[0-9.]+", ""),
        second.process.tree().replaceAll(":[0-9.]+", ""));
    assertTrue(
        Arrays.stream(((SparseTarget) first.target).history().jumps)
                .mapToInt(list -> list.length)
                .sum()
            < 1.15 * data.segregatingSites());
  }

  @Test
  void theDataAloneChooseTheHistory() {
    Model near = Model.parse("jc69 | clock-rate=0.0004 | pop-size=2");
    assertTrue(SparseTarget.suits(Models.simulate(near, 600, 10_000, 1).data(), near));
    assertFalse(SparseTarget.suits(Models.simulate(near, 30, 10_000, 1).data(), near));
    Model far = near.with("clock-rate", "0.05");
    assertFalse(SparseTarget.suits(Models.simulate(far, 300, 1000, 1).data(), far));
  }

  @Test
  void aBasicModelKeepsTheDenseHistoryUntilSamplesAreVeryMany() {
    Model basic = Model.parse("jc69");
    Alignment longLocus = Simulator.simulate(basic.mutations(), 120, 160, 30_000, 1).data();
    assertFalse(SparseTarget.suits(longLocus, basic));
    assertTrue(SparseTarget.suits(longLocus, basic.with("gamma-shape", "0.5")));
    Alignment middling = Simulator.simulate(basic.mutations(), 1000, 30, 10_000, 1).data();
    assertFalse(SparseTarget.suits(middling, basic));
    Alignment manySamples = Simulator.simulate(basic.mutations(), 10_000, 10, 1000, 1).data();
    assertTrue(SparseTarget.suits(manySamples, basic));
  }
}
