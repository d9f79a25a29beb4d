package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.demography.Demography;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.prior.Prior;

/** Multiplies the population's size at all times by one factor, given the tree. */
public record SizeDraw(Position position) implements Move {
  @Override
  public void make() {
    Demography demography = position.model.demography();
    if (!demography.size.isSampled()) {
      return;
    }
    int mergers = position.tree.leaves() - 1;
    double pairTime = position.coalescent.pairTime();
    double size = demography.size.value();
    Prior prior = demography.size.prior();
    double shift =
        Slice.shift(
            x -> prior.log(size * FastMath.exp(x)) + x - mergers * x - pairTime * FastMath.exp(-x),
            3 / Math.sqrt(mergers),
            position.random);
    demography.scale(FastMath.exp(shift));
  }
}
