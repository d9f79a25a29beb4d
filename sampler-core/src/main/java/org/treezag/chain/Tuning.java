package org.treezag.chain;

import java.util.Locale;

/** A tuning value. One that is left out is tuned during burn-in, and then frozen. */
public enum Tuning {
  /** The zig-zag's speed in theta. */
  THETA_SPEED,
  /** The standard deviation of theta's random walk. */
  THETA_SD,
  /** The scale of the Metropolis update of merger times. */
  TIMES_SD,
  /** The hybrid's number of Metropolis jumps per unit of process time. */
  METROPOLIS_RATE;

  /** The value's key in sweep files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
