package org.treezag.internal.moves;

import org.treezag.data.Alignment;
import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.finite.ParsimonyScores;
import org.treezag.internal.finite.SitePatterns;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.tuning.Tally;

/**
 * Regrafts with the mutation history summed out. These move a chain between different explanations
 * of a repeated mutation. Parsimony scores every attachment point, and the exact likelihood judges
 * the one that is drawn.
 */
public final class InformedRegrafts implements Move {
  private final Position position;
  private final RankedTree tree;
  private final RandomStream random;
  private final ParsimonyScores scores;
  private final AttachmentLaw law;
  private final FiniteSitesLikelihood likelihood;
  private final RegraftProposal regraft;
  private final Tally tally;
  private final int draws;
  private final double stepsPerMutation;

  /**
   * By node: how many whole haplotypes its leaves add up to. A few copies of a common haplotype are
   * seldom in doubt, so this is the chance that a drawn subtree is tried. Moving the subtree does
   * not change it, so it stays out of the acceptance ratio.
   */
  private final double[] interest;

  /** Draws this many subtrees at a time, and tries to move those of interest. */
  public InformedRegrafts(
      Position position,
      FiniteSitesLikelihood likelihood,
      SitePatterns patterns,
      Controls controls,
      int draws) {
    this.likelihood = likelihood;
    this.draws = draws;
    tally = controls.tally(Controls.REGRAFTS);
    Alignment data = patterns.data();
    this.position = position;
    tree = position.tree;
    random = position.random;
    scores = new ParsimonyScores(tree, patterns);
    law = new AttachmentLaw(position);
    regraft = new RegraftProposal(position);
    stepsPerMutation = 1.0 / data.sites() / (data.alphabet().size() - 1);
    interest = new double[tree.nodes()];
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      interest[leaf] = 1.0 / data.count(data.haplotypeOf(leaf));
    }
  }

  @Override
  public void make() {
    scores.refresh();
    for (int r = 0; r < tree.leaves() - 1; r++) {
      addUpInterest(tree.merger(r));
    }
    for (int i = 0; i < draws; i++) {
      int node = random.below(tree.nodes());
      // A subtree that outranks all the rest has nowhere else to go.
      if (random.uniform() < interest[node] && tree.rank(node) < tree.leaves() - 3) {
        tally.count(attempt(node));
      }
    }
  }

  private boolean attempt(int node) {
    int joint = tree.parent(node);
    int sibling = tree.sibling(node);
    double locusRate = position.theta() / 2;
    law.prepare(node, scores.score(node), locusRate, locusRate * stepsPerMutation);
    int target = law.draw(random);
    double at = law.drawnHeight();
    double logRatio = law.logDensity(sibling, tree.height(joint)) - law.logDensity(target, at);
    if (!Double.isFinite(logRatio)) {
      return false;
    }
    likelihood.prepareNearby(node, target);
    if (!regraft.attempt(node, target, at, logRatio)) {
      return false;
    }
    refreshFrom(tree.parent(sibling));
    refreshFrom(joint);
    return true;
  }

  private void refreshFrom(int merger) {
    scores.refreshFrom(merger);
    for (int node = merger; node != RankedTree.NONE; node = tree.parent(node)) {
      addUpInterest(node);
    }
  }

  private void addUpInterest(int node) {
    interest[node] = interest[tree.child(node, 0)] + interest[tree.child(node, 1)];
  }
}
