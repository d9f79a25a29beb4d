package org.treezag.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class NewickTest {
  @Test
  void namesAreQuotedAndLengthsArePlainDecimals() {
    RankedTree tree = new RankedTree(3);
    tree.merge(1, 2, tree.merge(0, 0, 1, 2.5e-9), 12.5);
    assertEquals(
        "('x_y':12.500000000000,(A.1:0.000000002500,'it''s (b):':0.000000002500):12.499999997500);",
        new Newick(List.of("A.1", "it's (b):", "x_y")).write(tree));
  }
}
