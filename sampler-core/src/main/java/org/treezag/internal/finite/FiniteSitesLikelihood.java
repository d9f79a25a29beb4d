package org.treezag.internal.finite;

import org.jspecify.annotations.Nullable;
import org.treezag.internal.posterior.Likelihood;
import org.treezag.internal.tree.RankedTree;

/**
 * The pruning likelihood. A change to every edge is pruned in a second set of buffers; a regraft is
 * pruned in place, along its two paths to the root.
 */
public final class FiniteSitesLikelihood implements Likelihood {
  private final RankedTree tree;
  private Pruning pruning;
  private @Nullable Pruning spare;
  private boolean stale = true;
  private double value;
  private double proposedValue;
  private boolean inPlace;

  /** The edges whose lengths a regraft changes, and their old expected jumps. */
  private final int[] changedEdges = new int[4];

  private final double[] oldJumps = new double[4];

  /** The mergers that a regraft recomputed, and their old partials. */
  private final int[] recomputed;

  private final double[][] oldPartials;
  private int recomputedCount;

  public FiniteSitesLikelihood(RankedTree tree, SitePatterns patterns, JumpProcess process) {
    this.tree = tree;
    pruning = new Pruning(tree, patterns, process);
    recomputed = new int[tree.leaves()];
    oldPartials = new double[tree.leaves()][0];
  }

  /** The partials of the chain's state, for those who draw from them. */
  Pruning pruning(double theta) {
    current(theta);
    return pruning;
  }

  @Override
  public double current(double theta) {
    if (stale) {
      pruning.prune(theta);
      value = pruning.logLikelihood();
      stale = false;
    }
    return value;
  }

  @Override
  public void invalidate() {
    stale = true;
  }

  @Override
  public double proposeTheta(double theta) {
    return proposeTimes(theta);
  }

  @Override
  public double proposeTimes(double theta) {
    if (spare == null) {
      spare = new Pruning(tree, pruning.patterns, pruning.process);
    }
    inPlace = false;
    spare.prune(theta);
    proposedValue = spare.logLikelihood();
    return proposedValue;
  }

  @Override
  public boolean prepareRegraft(int node, int target) {
    changedEdges[0] = node;
    changedEdges[1] = tree.parent(node);
    changedEdges[2] = tree.sibling(node);
    changedEdges[3] = target;
    return true;
  }

  @Override
  public double proposeRegraft(double theta) {
    if (pruning.isScaled()) {
      return proposeTimes(theta);
    }
    inPlace = true;
    for (int i = 0; i < changedEdges.length; i++) {
      int edge = changedEdges[i];
      oldJumps[i] = pruning.expectedJumps[edge];
      if (edge != tree.root()) {
        pruning.setEdge(edge, pruning.jumpRate() * theta * tree.edgeLength(edge));
      }
    }
    recomputePaths(changedEdges[1], tree.parent(changedEdges[2]));
    if (!pruning.closeAtRoot()) {
      reject();
      return proposeTimes(theta);
    }
    proposedValue = pruning.logLikelihood();
    return proposedValue;
  }

  /** Climbs from two mergers to the root, always taking the lower one first. */
  private void recomputePaths(int from, int alsoFrom) {
    recomputedCount = 0;
    int first = from;
    int second = alsoFrom == RankedTree.NONE ? from : alsoFrom;
    while (first != RankedTree.NONE) {
      int node = tree.rank(first) < tree.rank(second) ? first : second;
      if (oldPartials[recomputedCount].length == 0) {
        oldPartials[recomputedCount] = new double[pruning.partials[node].length];
      }
      recomputed[recomputedCount] = node;
      exchangePartials(recomputedCount++);
      pruning.join(node);
      first = first == node ? tree.parent(node) : first;
      second = second == node ? tree.parent(node) : second;
    }
  }

  private void exchangePartials(int i) {
    double[] held = oldPartials[i];
    oldPartials[i] = pruning.partials[recomputed[i]];
    pruning.partials[recomputed[i]] = held;
  }

  @Override
  public void accept() {
    value = proposedValue;
    Pruning proposed = spare;
    if (!inPlace && proposed != null) {
      spare = pruning;
      pruning = proposed;
    }
  }

  @Override
  public void reject() {
    if (inPlace) {
      for (int i = 0; i < recomputedCount; i++) {
        exchangePartials(i);
      }
      for (int i = changedEdges.length - 1; i >= 0; i--) {
        pruning.setEdge(changedEdges[i], oldJumps[i]);
      }
    }
  }
}
