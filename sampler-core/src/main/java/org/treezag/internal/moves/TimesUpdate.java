package org.treezag.internal.moves;

import org.treezag.internal.numeric.LogProduct;
import org.treezag.internal.numeric.NormalCdf;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tree.RankedTree;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;
import org.treezag.internal.tuning.Tally;

/**
 * The paper's update of all merger times. From the lowest merger up, each height takes a Gaussian
 * step, given that it stays above its children. A step's size follows the merger's rank, so the
 * reverse proposal uses the new ranks.
 */
public final class TimesUpdate implements Move {
  private final Control step;
  private final Tally tally;
  private final Runnable undo;
  private final Position position;
  private final RankedTree tree;
  private final RankedTree before;
  private final double[] spread;
  private final double[] sharpness;
  private final double[] oldFloor;
  private final LogProduct product = new LogProduct();
  private double logTails;

  public TimesUpdate(Position position, Controls controls) {
    step = controls.control("times-sd", 0.5);
    tally = controls.tally(Controls.TIMES_MOVES);
    this.position = position;
    tree = position.tree;
    int n = tree.leaves();
    before = new RankedTree(n);
    undo = () -> tree.copyTimes(before);
    spread = new double[n - 1];
    sharpness = new double[n - 1];
    oldFloor = new double[tree.nodes()];
    for (int r = 0; r < n - 1; r++) {
      sharpness[r] = Math.sqrt((n - 1.0) * (n - r) * (n - r - 1));
      spread[r] = 1 / sharpness[r];
    }
  }

  @Override
  public void make() {
    double sd = step.value();
    double logRatio = position.coalescent.pairTime() - position.logLikelihood();
    before.copyTimes(tree);
    logRatio -= propose(sd);
    tree.rerank();
    logRatio += logReverseDensity(sd) - position.coalescent.pairTime();
    boolean accepted = position.decide(logRatio + position.trials().proposeTimes(), undo);
    step.steer(tally.count(accepted), Control.MANY_DIMENSIONS);
  }

  /** Returns the log of the proposal's density, without the factors that the reverse shares. */
  private double propose(double sd) {
    for (int node = tree.leaves(); node < tree.nodes(); node++) {
      oldFloor[node] = tree.floor(node);
    }
    double precision = 1 / sd;
    double squares = 0;
    startMasses();
    for (int r = 0; r < spread.length; r++) {
      int node = tree.merger(r);
      double floor = tree.floor(node);
      double room = (tree.height(node) - floor) * precision * sharpness[r];
      double z = position.random.normalAbove(-room);
      tree.setHeight(node, floor + (z + room) * sd * spread[r]);
      squares += z * z;
      addMass(room);
    }
    return -squares / 2 - logMasses();
  }

  private double logReverseDensity(double sd) {
    double precision = 1 / sd;
    double squares = 0;
    startMasses();
    for (int node = tree.leaves(); node < tree.nodes(); node++) {
      double scale = precision * sharpness[tree.rank(node)];
      double z = (before.height(node) - tree.height(node)) * scale;
      squares += z * z;
      addMass((tree.height(node) - oldFloor[node]) * scale);
    }
    return -squares / 2 - logMasses();
  }

  private void startMasses() {
    product.reset();
    logTails = 0;
  }

  /** Takes in the Gaussian mass that a truncation keeps. */
  private void addMass(double room) {
    if (room < NormalCdf.TAIL) {
      logTails += NormalCdf.logTail(room);
    } else if (room < NormalCdf.CERTAIN) {
      product.times(NormalCdf.at(room));
    }
  }

  private double logMasses() {
    return product.log() + logTails;
  }
}
