package org.treezag.internal.moves;

import org.treezag.internal.demography.ExponentialGrowth;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.tuning.Control;
import org.treezag.internal.tuning.Controls;

/** A random walk on the growth rate given the tree, with the size refitted. */
public final class GrowthWalk implements Move {
  private static final int TRIES = 2;

  private final Position position;
  private final Parameter growth;
  private final Refit refit;

  /** In units of one over the root's time. */
  private final Control step;

  public GrowthWalk(Position position, ExponentialGrowth demography, Controls controls) {
    this.position = position;
    growth = demography.growth;
    refit = new Refit(position);
    step = controls.control("growth step", 2);
  }

  @Override
  public void make() {
    if (!growth.isSampled()) {
      return;
    }
    double height = position.tree.height(position.tree.root());
    refit.begin();
    for (int i = 0; i < TRIES; i++) {
      growth.set(growth.value() + step.value() / height * position.random.twoHumped());
      step.steer(refit.decide(0), Control.TWO_HUMPED);
    }
  }
}
