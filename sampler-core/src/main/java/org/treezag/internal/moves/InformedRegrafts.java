package org.treezag.internal.moves;

import java.util.function.IntConsumer;
import org.treezag.data.Alignment;
import org.treezag.internal.finite.FiniteSitesLikelihood;
import org.treezag.internal.finite.ParsimonyScores;
import org.treezag.internal.finite.SitePatterns;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.tuning.Prospects;
import org.treezag.internal.tuning.Tally;

/**
 * Regrafts with the mutation history summed out. These move a chain between different explanations
 * of a repeated mutation. Parsimony scores every attachment point, and the exact likelihood judges
 * the one that is drawn, unless the moves on counts could have reached it.
 */
public final class InformedRegrafts implements Move {
  /** Draws from one subtree's law, which cost little beside the law itself. */
  private final int DRAWS = Integer.getInteger("draws", 3);

  private final double SHARE = Integer.getInteger("share", 10) / 10.0;
  private final double TOURS = Integer.getInteger("tours", 10) / 10.0;
  private final double HEAT = Integer.getInteger("heat", 10) / 10.0;

  private static final int MOST_SLOTS = 4096;

  private final Position position;
  private final RankedTree tree;
  private final RandomStream random;
  private final ParsimonyScores scores;
  private final AttachmentLaw law;
  private final FiniteSitesLikelihood likelihood;
  private final RegraftProposal regraft;
  private final Tally tally;
  private final Prospects prospects;
  private final int sites;
  private double stepsPerMutation;
  private final IntConsumer visit = this::visit;

  /** The nodes that a step visits. It adapts so that the work stays within a budget. */
  private final Control visits;

  private final double budget;
  private final double scoreWork;
  private final double judgeWork;
  private double work;
  public static long SCORES, JUDGED, WON;
  public static double WORK, REST;

  /**
   * By node: how many whole haplotypes its leaves add up to, and a hash of them. Together they give
   * the chance that a subtree is tried: a few copies of a common haplotype are seldom in doubt.
   * Moving the subtree changes neither, so the chance stays out of the acceptance ratio.
   */
  private final double[] haplotypes;

  private final long[] hashes;

  public InformedRegrafts(
      Position position,
      FiniteSitesLikelihood likelihood,
      SitePatterns patterns,
      Controls controls) {
    this.position = position;
    this.likelihood = likelihood;
    tree = position.tree;
    random = position.random;
    Alignment data = patterns.data();
    scores = new ParsimonyScores(tree, patterns);
    law = new AttachmentLaw(position);
    regraft = new RegraftProposal(position);
    tally = controls.tally(Controls.REGRAFTS);
    prospects =
        controls.prospects(
            "subtrees", Math.min(MOST_SLOTS, 16 * Integer.highestOneBit(tree.nodes())));
    visits = controls.control("regraft visits", Math.min(16, tree.nodes()));
    sites = data.sites();
    haplotypes = new double[tree.nodes()];
    hashes = new long[tree.nodes()];
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      haplotypes[leaf] = 1.0 / data.count(data.haplotypeOf(leaf));
      hashes[leaf] =
          new RandomStream(data.haplotypeOf(leaf)).below(Integer.MAX_VALUE) * 0x9E3779B97F4A7C15L;
    }
    // Work is counted in the patterns of one join, about a nanosecond and a half each.
    double join = (patterns.size() + 60.0) * position.model.sites().rates().categories();
    scoreWork = tree.leaves() * (8 + 4.0 * scores.words());
    judgeWork = 10 * join;
    budget = SHARE * tree.leaves() * (2 * join + 300);
    REST = budget / SHARE;
  }

  @Override
  public void make() {
    scores.refresh();
    for (int r = 0; r < tree.leaves() - 1; r++) {
      addUp(tree.merger(r));
    }
    work = 0;
    stepsPerMutation = HEAT * position.model.sites().repeatRate() / sites;
    Tour.walk(tree, (int) Math.ceil(visits.value()), random, visit);
    WORK += work;
    visits.offer(
        Math.max(
            1,
            Math.min(
                TOURS * tree.nodes(),
                visits.value() * (1 + (1 - Math.min(8, work / budget)) / 32))));
  }

  private void visit(int node) {
    // A subtree that outranks all the rest has nowhere else to go.
    if (tree.rank(node) >= tree.leaves() - 3
        || random.uniform() >= Math.min(1, haplotypes[node]) * prospects.chance(hashes[node])) {
      return;
    }
    work += scoreWork;
    SCORES++;
    double locusRate = position.theta() / 2;
    law.prepare(node, scores.score(node), locusRate, locusRate * stepsPerMutation);
    boolean moved = false;
    for (int i = 0; i < DRAWS; i++) {
      moved |= attempt(node);
    }
    prospects.count(hashes[node], moved);
  }

  private boolean attempt(int node) {
    int joint = tree.parent(node);
    int sibling = tree.sibling(node);
    int target = law.draw(random);
    if (scores.explainAlike(node, sibling, target)) {
      return false;
    }
    double at = law.drawnHeight();
    double logRatio = law.logDensity(sibling, tree.height(joint)) - law.logDensity(target, at);
    if (!Double.isFinite(logRatio)) {
      return false;
    }
    work += judgeWork;
    JUDGED++;
    likelihood.prepareNearby(node, target);
    if (!tally.count(regraft.attempt(node, target, at, logRatio))) {
      return false;
    }
    WON++;
    refreshFrom(tree.parent(sibling));
    refreshFrom(joint);
    return true;
  }

  private void refreshFrom(int merger) {
    scores.refreshFrom(merger);
    for (int node = merger; node != RankedTree.NONE; node = tree.parent(node)) {
      addUp(node);
    }
  }

  private void addUp(int node) {
    haplotypes[node] = haplotypes[tree.child(node, 0)] + haplotypes[tree.child(node, 1)];
    hashes[node] = hashes[tree.child(node, 0)] + hashes[tree.child(node, 1)];
  }
}
