package org.treezag.internal.moves;

import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.finite.ParsimonyScores;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Tally;

/**
 * A regraft to anywhere, with the history summed out. Parsimony scores every attachment point, and
 * the exact likelihood judges the one that is drawn, unless the moves on counts could have reached
 * it.
 */
final class InformedRegraft {
  private final Position position;
  private final RankedTree tree;
  private final ParsimonyScores scores;
  private final AttachmentLaw law;
  private final FiniteSitesLikelihood likelihood;
  private final RegraftProposal regraft;
  private final Tally tally;

  InformedRegraft(
      Position position, FiniteSitesLikelihood likelihood, ParsimonyScores scores, Tally tally) {
    this.position = position;
    this.likelihood = likelihood;
    this.scores = scores;
    this.tally = tally;
    tree = position.tree;
    law = new AttachmentLaw(position);
    regraft = new RegraftProposal(position);
  }

  /**
   * Readies any number of attempts on one subtree, given one mutation's share of the locus's rate.
   */
  void prepare(int node, double shareOfRate) {
    double locusRate = position.theta() / 2;
    law.prepare(node, scores.score(node), locusRate, locusRate * shareOfRate);
  }

  /** Says whether the subtree moved. */
  boolean attempt(int node) {
    int sibling = tree.sibling(node);
    int target = law.draw(position.random);
    if (scores.explainAlike(node, sibling, target)) {
      return false;
    }
    double at = law.drawnHeight();
    double logRatio =
        law.logDensity(sibling, tree.height(tree.parent(node))) - law.logDensity(target, at);
    if (!Double.isFinite(logRatio)) {
      return false;
    }
    likelihood.prepareNearby(node, target);
    return tally.count(regraft.attempt(node, target, at, logRatio));
  }
}
