package org.treezag.internal.infinite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.treezag.data.Alignment;
import org.treezag.internal.demography.Coalescent;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.simulate.Simulator;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;
import org.treezag.reference.PlainInfiniteSites;
import org.treezag.reference.Topology;

class RegraftRuleTest {
  @Property(tries = 200, seed = "1")
  void aRegraftIsAllowedExactlyWhenEveryCladeSurvivesAndSoIsItsReverse(
      @ForAll @IntRange(min = 2, max = 12) int n, @ForAll long seed) {
    Alignment data = Simulator.simulate(MutationModel.infiniteSites(), n, 3, 0, seed).data();
    Map<Long, Integer> clades = PlainInfiniteSites.mutationsByClade(data);
    RankedTree tree = new RankedTree(n);
    EdgeCounts counts = new PerfectPhylogeny(data).drawTree(tree, new RandomStream(seed));
    ModelState state = ModelState.of(Model.of(MutationModel.infiniteSites()), ThetaPrior.flat(), 0);
    InfiniteSitesLikelihood likelihood = new InfiniteSitesLikelihood(tree, state, counts);
    Coalescent coalescent = new Coalescent(tree, state.demography());
    double value = likelihood.current();
    for (int node = 0; node < tree.nodes(); node++) {
      for (int target = 0; node != tree.root() && target < tree.nodes(); target++) {
        int sibling = tree.sibling(node);
        int top = tree.parent(target == sibling ? tree.parent(node) : target);
        double from = Math.max(tree.height(node), tree.height(target));
        double to = top == RankedTree.NONE ? from + 1 : tree.height(top);
        if (target == node || target == tree.parent(node) || to <= from) {
          continue;
        }
        boolean allowed = likelihood.prepareRegraft(node, target);
        double before = coalescent.pairTime();
        int joint = tree.parent(node);
        double height = tree.height(joint);
        double change = coalescent.change(joint, (from + 2 * to) / 3);
        tree.regraft(node, target);
        tree.moveMerger(joint, (from + 2 * to) / 3);
        assertEquals(before - coalescent.pairTime(), change, 1e-10);
        long kept =
            Topology.of(tree).edges().stream().filter(e -> clades.containsKey(e.clade())).count();
        assertEquals(kept == clades.size(), allowed);
        if (allowed) {
          likelihood.proposeRegraft();
          assertEquals(clades, placed(tree, counts));
          assertTrue(likelihood.prepareRegraft(node, sibling));
        }
        tree.regraft(node, sibling);
        tree.moveMerger(joint, height);
        if (allowed) {
          assertEquals(value, likelihood.proposeRegraft());
        }
      }
    }
  }

  private static Map<Long, Integer> placed(RankedTree tree, EdgeCounts counts) {
    Map<Long, Integer> placed = new HashMap<>();
    for (int i = 0; i < counts.size(); i++) {
      placed.put(leavesUnder(tree, counts.edge(i)), counts.on(counts.edge(i)));
    }
    return placed;
  }

  private static long leavesUnder(RankedTree tree, int node) {
    return node < tree.leaves()
        ? 1L << node
        : leavesUnder(tree, tree.child(node, 0)) | leavesUnder(tree, tree.child(node, 1));
  }
}
