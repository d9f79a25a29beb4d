package org.treezag.internal.moves;

import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.Clock;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.prior.Prior;

/**
 * Draws theta or the clock rate given the counts: exactly under a conjugate prior, else by a slice
 * step.
 */
public record ClockDraw(Position position, EdgeCounts counts) implements Move {
  @Override
  public void make() {
    Clock clock = position.model.clock();
    Parameter rate = clock.rate;
    if (!rate.isSampled()) {
      return;
    }
    int total = counts.total();
    double exposure = counts.intensity() * clock.thetaPerRate() * position.tree.length() / 2;
    if (rate.prior() instanceof Prior.Gamma prior) {
      drawGamma(rate, prior.shape() + total, prior.rate() + exposure);
    } else if (rate.prior().equals(Prior.flat())) {
      drawGamma(rate, 1.0 + total, exposure);
    } else {
      Slice.draw(
          rate,
          () -> total * FastMath.log(rate.value()) - exposure * rate.value(),
          3 / Math.sqrt(total + 1.0),
          position.random);
    }
  }

  private void drawGamma(Parameter parameter, double shape, double rate) {
    parameter.set(Math.max(position.random.gamma(shape) / rate, Double.MIN_NORMAL));
  }
}
