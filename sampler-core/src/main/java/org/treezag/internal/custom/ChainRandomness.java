package org.treezag.internal.custom;

import org.treezag.custom.Randomness;
import org.treezag.internal.numeric.RandomStream;

/** The part of a chain's generator that a target may use. */
record ChainRandomness(RandomStream stream) implements Randomness {
  @Override
  public double uniform() {
    return stream.uniform();
  }

  @Override
  public int below(int bound) {
    return stream.below(bound);
  }

  @Override
  public double normal() {
    return stream.normal();
  }

  @Override
  public double exponential() {
    return stream.exponential();
  }

  @Override
  public double gamma(double shape) {
    if (!(shape > 0 && Double.isFinite(shape))) {
      throw new IllegalArgumentException("gamma needs a finite shape above 0, not " + shape);
    }
    return stream.gamma(shape);
  }
}
