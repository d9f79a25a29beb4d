package org.treezag.internal.demography;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Models;
import org.treezag.testing.Samples;
import org.treezag.testing.Walker;

class LineageIndexTest {
  @Property(tries = 200, seed = "1")
  void changesAreThoseOfTheDensity(
      @ForAll @IntRange(min = 4, max = 7) int index,
      @ForAll @IntRange(min = 3, max = 60) int n,
      @ForAll long seed) {
    Model model = Samples.model(Models.ALL.get(index));
    Position position =
        new Walker(Models.data(model, n, 8, seed), model, ThetaPrior.flat(), false, seed)
            .burnIn(2)
            .position;
    RankedTree tree = position.tree;
    LineageIndex lineages =
        new LineageIndex(tree, position.coalescent, position.model.demography());
    double density = position.coalescent.logDensity();
    lineages.open();
    for (int i = 0; i < 3 * n; i++) {
      int node = position.random.below(tree.nodes());
      if (node != tree.root()) {
        double floor = node < n ? 0 : tree.floor(node);
        double to = floor + position.random.uniform() * (tree.height(tree.parent(node)) - floor);
        double change = lineages.change(node, to);
        if (i == 0 && node >= n) {
          assertEquals(position.coalescent.change(node, to), change, 1e-9);
        }
        density += change;
        lineages.move(node);
      }
    }
    lineages.close();
    tree.check();
    assertEquals(position.coalescent.logDensity(), density, 1e-8);
  }
}
