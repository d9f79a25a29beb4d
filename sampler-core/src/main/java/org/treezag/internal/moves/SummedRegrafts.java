package org.treezag.internal.moves;

import java.util.function.IntConsumer;
import org.apache.commons.math3.util.FastMath;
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
 * Tours the tree and tries regrafts with the mutation history summed out. These move a chain
 * between different explanations of a repeated mutation. Burn-in learns where they pay, and how
 * many to try.
 */
public final class SummedRegrafts implements Move {
  /** Draws from one subtree's law, which cost little beside the law itself. */
  private static final int DRAWS = 3;

  /** From this many mutations an edge, moves on counts seldom find an edge that they can close. */
  private static final double CROWDED = 10;

  private static final int MOST_SLOTS = 4096;

  private final Position position;
  private final RankedTree tree;
  private final ParsimonyScores scores;
  private final InformedRegraft informed;
  private final Interchange interchange;
  private final Tally tally;
  private final Prospects regrafts;
  private final Prospects interchanges;
  private final IntConsumer visit = this::visit;
  private final Homoplasy homoplasy;
  private double shareOfRate;
  private double interchangeChance;

  /** The nodes that a step visits. It adapts so that the work stays within a budget. */
  private final Control visits;

  private final double joinWork;
  private double work;

  /**
   * By node: how many whole haplotypes its leaves add up to, and a hash of them. Together they give
   * the chance that a subtree is tried: a few copies of a common haplotype are seldom in doubt.
   * Moving the subtree changes neither, so the chance stays out of the acceptance ratio.
   */
  private final double[] haplotypes;

  private final long[] hashes;

  public SummedRegrafts(
      Position position,
      FiniteSitesLikelihood likelihood,
      SitePatterns patterns,
      Homoplasy homoplasy,
      Controls controls) {
    this.homoplasy = homoplasy;
    this.position = position;
    tree = position.tree;
    Alignment data = patterns.data();

    scores = new ParsimonyScores(tree, patterns);
    tally = controls.tally(Controls.REGRAFTS);
    informed = new InformedRegraft(position, likelihood, scores, tally);
    interchange = new Interchange(position, likelihood);
    int slots = Math.min(MOST_SLOTS, 16 * Integer.highestOneBit(tree.nodes()));
    regrafts = controls.prospects("regrafts", slots);
    interchanges = controls.prospects("interchanges", slots);
    visits = controls.control("visits", Math.min(16, tree.nodes()));
    haplotypes = new double[tree.nodes()];
    hashes = new long[tree.nodes()];
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      haplotypes[leaf] = 1.0 / data.count(data.haplotypeOf(leaf));
      hashes[leaf] =
          new RandomStream(data.haplotypeOf(leaf)).below(Integer.MAX_VALUE) * 0x9E3779B97F4A7C15L;
    }
    // The unit of work is one pattern in one join, about a nanosecond and a half.
    joinWork = (patterns.size() + 60.0) * position.model.sites().rates().categories();
  }

  @Override
  public void make() {
    scores.refresh();
    for (int r = 0; r < tree.leaves() - 1; r++) {
      addUp(tree.merger(r));
    }
    shareOfRate = homoplasy.shareOfRate();
    double crowding = Math.min(1, homoplasy.mutations() / tree.nodes() / CROWDED);
    interchangeChance = crowding * crowding;
    long judged = tally.tried();
    work = 0;
    Tour.walk(tree, (int) Math.ceil(visits.value()), position.random, visit);
    work += 10 * joinWork * (tally.tried() - judged);
    // The more repeats there are to explain, the more the tour may cost beside the rest of a step.
    double budget =
        FastMath.cbrt(1 + homoplasy.repeated()) / 2 * tree.leaves() * (2 * joinWork + 300);
    double wanted = visits.value() * (1 + (1 - Math.min(8, work / budget)) / 32);
    visits.offer(Math.max(1, Math.min(tree.nodes(), wanted)));
  }

  private void visit(int node) {
    // A subtree that outranks all the rest has nowhere else to go.
    if (tree.rank(node) >= tree.leaves() - 3) {
      return;
    }
    if (isChosen(node, (1 - interchangeChance / 2) * regrafts.chance(hashes[node]))) {
      work += tree.leaves() * (8 + 4.0 * scores.words());
      informed.prepare(node, shareOfRate);
      boolean moved = false;
      for (int i = 0; i < DRAWS; i++) {
        int sibling = tree.sibling(node);
        moved |= noted(informed.attempt(node), node, sibling);
      }
      regrafts.count(hashes[node], moved);
    }
    if (tree.parent(node) != tree.root()
        && isChosen(node, interchangeChance * interchanges.chance(hashes[node]))) {
      work += 5 * joinWork;
      int sibling = tree.sibling(node);
      interchanges.count(hashes[node], noted(interchange.attempt(node), node, sibling));
    }
  }

  private boolean isChosen(int node, double chance) {
    return position.random.uniform() < Math.min(1, haplotypes[node]) * chance;
  }

  /** Catches up with a subtree that may have moved away from a sibling. */
  private boolean noted(boolean moved, int node, int sibling) {
    if (moved) {
      refreshFrom(tree.parent(sibling));
      refreshFrom(tree.parent(node));
    }
    return moved;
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
