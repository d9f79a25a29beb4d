package org.treezag.internal.persistent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.sampler.SparseTarget;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Models;
import org.treezag.testing.Walker;

class ReattachmentTest {
  @Test
  void onlyAMoveThatFallsShortIsCutShort() {
    Model model = Model.parse("jc69" + Models.CLOCK);
    Walker walker =
        new Walker(Models.data(model, 30, 100, 1), model, ThetaPrior.flat(), true, 1).burnIn(50);
    Position position = walker.position;
    RankedTree tree = position.tree;
    SparseHistory history = ((SparseTarget) walker.target).history();
    Reattachment move = new Reattachment(position, history, new SiteUrn(position, history));
    int cut = 0;
    for (int step = 0; step < 50_000; step++) {
      walker.step(step % 100 == 0 ? 1 : 0);
      int node = position.random.below(tree.leaves());
      int target = position.random.below(tree.nodes());
      int joint = tree.parent(node);
      if (joint == tree.root()
          || target == tree.root()
          || target == joint
          || tree.parent(target) == joint) {
        continue;
      }
      double at = tree.height(target) + position.random.uniform() * tree.edgeLength(target);
      if (at > tree.height(node)) {
        double ratio = move.weigh(node, target, at, 0);
        assertEquals(ratio, move.weigh(node, target, at, 0.999 * ratio));
        cut += move.weigh(node, target, at, 1) == 0 ? 1 : 0;
      }
    }
    assertTrue(cut > 1000, cut + " were cut short");
  }
}
