package org.treezag.internal.numeric;

/** The comparisons of the checked mode, in which every cache is recomputed after each move. */
public final class Checks {
  private Checks() {}

  public static void that(boolean holds, String what) {
    if (!holds) {
      throw new IllegalStateException("check failed: " + what);
    }
  }

  /** Fails if a cached value is further from a fresh one than rounding explains. */
  public static void near(String what, double cached, double fresh) {
    if (!(Math.abs(cached - fresh) <= 1e-9 * (1 + Math.abs(fresh)))) {
      that(false, what + " is cached as " + cached + ", but is " + fresh);
    }
  }
}
