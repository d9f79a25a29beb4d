package org.treezag.internal.persistent;

import org.treezag.internal.moves.Move;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;

/**
 * Redraws a site's state at a merger, and its jumps on the three edges that meet there, given the
 * rest. This moves a mutation whose edge is in doubt. Only sites with a jump on those edges are
 * tried, so a draw that leaves none is refused.
 */
public final class StarRedraws implements Move {
  /** Few mutations are in doubt, so each step tries the root and one in this many other mergers. */
  private static final int THINNING = 4;

  private final Position position;
  private final RankedTree tree;
  private final SparseHistory history;
  private final SiteUrn rates;
  private final Bridge above;
  private final Bridge[] below;
  private final double[] weights;

  public StarRedraws(Position position, SparseHistory history, SiteUrn rates) {
    this.position = position;
    this.history = history;
    this.rates = rates;
    tree = position.tree;
    above = new Bridge(position);
    below = new Bridge[] {new Bridge(position), new Bridge(position)};
    weights = new double[history.tips.states];
  }

  @Override
  public void make() {
    // Where the samples leave the root's state open, it can change with no jump anywhere.
    int[] unpinned = history.tips.unpinned;
    for (int i = 0; i < Math.min(unpinned.length, tree.leaves()); i++) {
      redraw(tree.root(), unpinned[position.random.below(unpinned.length)], true);
    }
    redrawStar(tree.root());
    history.walk(
        node -> {
          if (node >= tree.leaves() && position.random.below(THINNING) == 0) {
            redrawStar(node);
          }
        });
  }

  private void redrawStar(int node) {
    int last = -1;
    for (int jump :
        Jump.joined(
            history.jumps[node],
            Jump.joined(history.jumps[tree.child(node, 0)], history.jumps[tree.child(node, 1)]))) {
      if (Jump.site(jump) != last) {
        last = Jump.site(jump);
        redraw(node, last, false);
      }
    }
  }

  private void redraw(int node, int site, boolean mayEmpty) {
    int[][] jumps = history.jumps;
    boolean root = node == tree.root();
    double rate = rates.jumpRate() * rates.of(site);
    int top = history.sequence[site];
    int state = Jump.stateAfter(jumps[node], site, top);
    int first = tree.child(node, 0);
    int second = tree.child(node, 1);
    int firstSet = history.allowed(first, site, Jump.stateAfter(jumps[first], site, state));
    int secondSet = history.allowed(second, site, Jump.stateAfter(jumps[second], site, state));
    above.span(root ? 0 : rate * tree.edgeLength(node));
    below[0].span(rate * tree.edgeLength(first));
    below[1].span(rate * tree.edgeLength(second));
    double[] law = position.model.sites().process().root();
    for (int b = 0; b < weights.length; b++) {
      weights[b] =
          (root ? law[b] : above.probability(top, 1 << b))
              * below[0].probability(b, firstSet)
              * below[1].probability(b, secondSet);
    }
    int drawn = position.random.choose(weights, weights.length);
    int[] own = root ? Jump.NONE : above.draw(site, top, 1 << drawn);
    int[] firstPath = below[0].draw(site, drawn, firstSet);
    int[] secondPath = below[1].draw(site, drawn, secondSet);
    if (weights[drawn] > 0 && (mayEmpty || own.length + firstPath.length + secondPath.length > 0)) {
      jumps[node] = Jump.with(jumps[node], site, own);
      jumps[first] = Jump.with(jumps[first], site, firstPath);
      jumps[second] = Jump.with(jumps[second], site, secondPath);
      if (root) {
        history.setRoot(site, drawn);
      }
    }
  }
}
