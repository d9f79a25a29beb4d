package org.treezag.custom;

/** A chain's own random numbers, which are saved with it. A target must use no others. */
public interface Randomness {
  /** Uniform on [0, 1). */
  double uniform();

  /** Uniform on 0 to {@code bound - 1}. */
  int below(int bound);

  /** Standard normal. */
  double normal();

  /** Exponential with rate 1. */
  double exponential();

  /** Gamma with rate 1. */
  double gamma(double shape);
}
