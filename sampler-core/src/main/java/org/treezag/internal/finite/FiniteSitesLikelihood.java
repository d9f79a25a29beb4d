package org.treezag.internal.finite;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.numeric.Checks;
import org.treezag.internal.posterior.ModelState;
import org.treezag.internal.posterior.TrialLikelihood;
import org.treezag.internal.tree.RankedTree;

/**
 * The pruning likelihood. A change to every edge is pruned in a second set of buffers. A regraft is
 * pruned in place, along its two paths to the root or only to the merger where they meet.
 */
public final class FiniteSitesLikelihood extends TrialLikelihood {
  private final Surroundings surroundings;
  private Pruning pruning;
  private @Nullable Pruning spare;
  private boolean inPlace;

  /** The merger under which the prepared regraft stays, or NONE to prune up to the root. */
  private int top;

  /** The edges whose lengths a regraft changes, with their old expected jumps and matrices. */
  private final int[] changedEdges = new int[4];

  private final double[] oldJumps = new double[4];
  private final double[] oldMatrices;

  /** The mergers that a regraft recomputed, and their old partials. */
  private final int[] recomputed;

  private final List<Partial> oldPartials = new ArrayList<>();
  private int recomputedCount;

  public FiniteSitesLikelihood(RankedTree tree, ModelState model, SitePatterns patterns) {
    super(tree, model);
    pruning = new Pruning(tree, patterns, model.sites());
    surroundings = new Surroundings(tree);
    oldMatrices = new double[pruning.matrixAt(changedEdges.length * pruning.categories)];
    recomputed = new int[tree.leaves()];
  }

  /**
   * Makes the scaling of partials depend on the state alone, as histories and nearby regrafts need.
   */
  public void guardAlways() {
    pruning.alwaysGuarded = true;
    recompute();
  }

  /** The partials of the chain's state, for those who draw from them. */
  Pruning pruning() {
    current();
    pruning.below(tree.root());
    return pruning;
  }

  @Override
  protected double recompute() {
    surroundings.outdateAll();
    pruning.prune(model.clock().theta());
    return pruning.logLikelihood();
  }

  @Override
  public double proposeTheta() {
    return proposeTimes();
  }

  @Override
  public double proposeTimes() {
    if (spare == null) {
      spare = new Pruning(tree, pruning.patterns, model.sites());
    }
    inPlace = false;
    top = RankedTree.NONE;
    spare.alwaysGuarded = pruning.alwaysGuarded;
    spare.prune(model.clock().theta());
    return propose(spare.logLikelihood());
  }

  @Override
  public boolean prepareRegraft(int node, int target) {
    prepare(node, target, RankedTree.NONE);
    return true;
  }

  /** Prepares a regraft that is cheaper the nearer it is to the last one. */
  public void prepareNearby(int node, int target) {
    int first = tree.parent(tree.parent(node));
    int second = target == tree.sibling(node) ? first : tree.parent(target);
    while (first != second && first != RankedTree.NONE && second != RankedTree.NONE) {
      if (tree.rank(first) < tree.rank(second)) {
        first = tree.parent(first);
      } else {
        second = tree.parent(second);
      }
    }
    prepare(node, target, first == second ? first : RankedTree.NONE);
  }

  private void prepare(int node, int target, int under) {
    current();
    changedEdges[0] = node;
    changedEdges[1] = tree.parent(node);
    changedEdges[2] = tree.sibling(node);
    changedEdges[3] = target;
    top = under;
    pruning.below(top == RankedTree.NONE ? tree.root() : top);
  }

  @Override
  public double proposeRegraft() {
    inPlace = true;
    double rate = pruning.jumpRate() * model.clock().theta();
    for (int i = 0; i < changedEdges.length; i++) {
      int edge = changedEdges[i];
      oldJumps[i] = pruning.expectedJumps[edge];
      copyMatrices(i, true);
      if (edge != tree.root()) {
        pruning.setEdge(edge, rate * tree.edgeLength(edge));
      }
    }
    recomputePaths(changedEdges[1], tree.parent(changedEdges[2]));
    if (top != RankedTree.NONE) {
      return propose(valueAt(top));
    }
    pruning.closeAtRoot();
    return propose(pruning.logLikelihood());
  }

  private double valueAt(int node) {
    return pruning.logLikelihood(pruning.below(node), surroundings.of(node, pruning));
  }

  private void copyMatrices(int i, boolean out) {
    int size = pruning.matrixAt(1);
    int at = pruning.matrixAt(changedEdges[i]);
    for (int c = 0; c < pruning.categories; c++) {
      int held = (i * pruning.categories + c) * size;
      if (out) {
        System.arraycopy(pruning.matrices[c], at, oldMatrices, held, size);
      } else {
        System.arraycopy(oldMatrices, held, pruning.matrices[c], at, size);
      }
    }
  }

  /** Climbs from two mergers to the top, always taking the lower one first. */
  private void recomputePaths(int from, int alsoFrom) {
    recomputedCount = 0;
    int first = from;
    int second = alsoFrom == RankedTree.NONE ? from : alsoFrom;
    int past = top == RankedTree.NONE ? top : tree.parent(top);
    while (first != past) {
      int node = tree.rank(first) < tree.rank(second) ? first : second;
      if (oldPartials.size() == recomputedCount) {
        oldPartials.add(pruning.newPartial());
      }
      recomputed[recomputedCount] = node;
      exchangePartials(recomputedCount++);
      pruning.join(node);
      first = first == node ? tree.parent(node) : first;
      second = second == node ? tree.parent(node) : second;
    }
  }

  private void exchangePartials(int i) {
    oldPartials.set(i, pruning.exchange(recomputed[i], oldPartials.get(i)));
  }

  @Override
  protected void keepProposal() {
    Pruning proposed = spare;
    if (!inPlace && proposed != null) {
      spare = pruning;
      pruning = proposed;
    }
    if (top == RankedTree.NONE) {
      surroundings.outdateAll();
    } else {
      surroundings.outdateAround(top);
      pruning.outdateAbove(top);
    }
  }

  @Override
  protected void dropProposal() {
    if (inPlace) {
      for (int i = 0; i < recomputedCount; i++) {
        exchangePartials(i);
      }
      for (int i = changedEdges.length - 1; i >= 0; i--) {
        pruning.expectedJumps[changedEdges[i]] = oldJumps[i];
        copyMatrices(i, false);
      }
    }
  }

  @Override
  protected void checkCaches(double cached) {
    Pruning fresh = new Pruning(tree, pruning.patterns, model.sites());
    fresh.alwaysGuarded = true;
    fresh.prune(model.clock().theta());
    double value = fresh.logLikelihood();
    Checks.near("the log-likelihood", cached, value);
    Surroundings freshAround = new Surroundings(tree);
    for (int node = tree.leaves(); node < tree.nodes(); node++) {
      if (!pruning.isStale(node)) {
        Checks.near(
            "a merger's partials",
            fresh.logLikelihood(pruning.partials[node], freshAround.of(node, fresh)),
            value);
      }
      if (surroundings.isCached(node)) {
        Checks.near(
            "a merger's surroundings",
            fresh.logLikelihood(fresh.partials[node], surroundings.of(node, pruning)),
            value);
      }
    }
  }
}
