package org.treezag.zigzag;

import org.treezag.internal.numeric.RandomStream;

/**
 * Koskela's zig-zag process on a hybrid space, simulated by thinning.
 *
 * @param <M> the type of the discrete variable
 */
public final class ZigZag<M> {
  /** Rounding may take a rate over its bound by this share of one plus the bound. */
  private static final double TOLERANCE = 1e-9;

  private static final int NO_FLIP = -1;

  private final HybridTarget<M> target;
  private final RandomStream random;
  private final double[] position;
  private final double[] velocity;
  private M mode;
  private long events;

  /** A process at x with velocity v. Each coordinate keeps the speed that it starts with. */
  public ZigZag(HybridTarget<M> target, M mode, double[] x, double[] v, long seed) {
    if (x.length != v.length) {
      throw new IllegalArgumentException(x.length + " coordinates but " + v.length + " velocities");
    }
    this.target = target;
    this.mode = mode;
    position = x.clone();
    velocity = v.clone();
    random = new RandomStream(seed);
  }

  /**
   * Runs for this much process time.
   *
   * @throws IllegalStateException if a flip rate exceeds its bound
   */
  public void advance(double duration, PathObserver<M> observer) {
    double left = duration;
    while (left > 0) {
      double toBoundary = target.timeToBoundary(mode, position, velocity);
      double horizon = target.horizon(mode, position, velocity);
      if (!(horizon > 0 && toBoundary >= 0)) {
        throw new IllegalStateException("horizon " + horizon + ", boundary after " + toBoundary);
      }
      double wait = Math.min(left, Math.min(toBoundary, horizon));
      int flipping = NO_FLIP;
      for (int i = 0; i < position.length; i++) {
        double flipTime = nextFlip(i, wait);
        if (flipTime < wait) {
          wait = flipTime;
          flipping = i;
        }
      }
      observer.piece(mode, position, velocity, wait);
      System.arraycopy(ahead(wait), 0, position, 0, position.length);
      left -= wait;
      if (flipping != NO_FLIP) {
        velocity[flipping] = -velocity[flipping];
        events++;
      } else if (wait == toBoundary) {
        mode = target.cross(mode, position, velocity, random::uniform);
        events++;
      }
    }
  }

  /** The number of flips and boundary crossings so far. */
  public long events() {
    return events;
  }

  /** The time of coordinate i's next flip, or any time from {@code limit} on if there is none. */
  private double nextFlip(int i, double limit) {
    double bound = target.rateBound(mode, position, velocity, i, limit);
    if (!Double.isFinite(bound)) {
      throw new IllegalStateException("coordinate " + i + " has the rate bound " + bound);
    }
    if (bound <= 0) {
      return limit;
    }
    double time = random.exponential() / bound;
    while (time < limit) {
      double rate = -velocity[i] * target.gradient(mode, ahead(time), i);
      if (!(rate <= bound + TOLERANCE * (1 + bound))) {
        throw new IllegalStateException(
            "thinning bound violated: coordinate " + i + " has rate " + rate + " over " + bound);
      }
      if (random.uniform() * bound < rate) {
        break;
      }
      time += random.exponential() / bound;
    }
    return time;
  }

  private double[] ahead(double time) {
    double[] moved = position.clone();
    for (int i = 0; i < moved.length; i++) {
      moved[i] += time * velocity[i];
    }
    return moved;
  }
}
