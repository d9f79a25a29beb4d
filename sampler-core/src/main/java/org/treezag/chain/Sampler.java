package org.treezag.chain;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.treezag.data.BadInputException;

/** A Markov process that samples the posterior of the genealogy and theta. */
public enum Sampler {
  /** Koskela's zig-zag process. */
  ZIGZAG,
  /** The zig-zag process, with Metropolis moves of theta and regrafts. */
  HYBRID,
  /** Scans of theta's random walk, an update of all times, and a regraft. */
  METROPOLIS,
  /** The zig-zag on sampled mutation counts, with Gibbs steps. It needs no tuning. */
  GIBBS_ZIGZAG;

  /** The sampler with this {@link #key}. */
  public static Sampler parse(String key) {
    return Arrays.stream(values())
        .filter(sampler -> sampler.key().equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "unknown sampler '"
                        + key
                        + "'; the samplers are "
                        + String.join(", ", Arrays.stream(values()).map(Sampler::key).toList())));
  }

  /** The sampler's name in sweep files and result tables. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The tuning values that this sampler has. */
  public Set<Tuning> tunings() {
    return Collections.unmodifiableSet(
        switch (this) {
          case ZIGZAG -> EnumSet.of(Tuning.THETA_SPEED);
          case HYBRID -> EnumSet.of(Tuning.THETA_SPEED, Tuning.THETA_SD, Tuning.METROPOLIS_RATE);
          case METROPOLIS -> EnumSet.of(Tuning.THETA_SD, Tuning.TIMES_SD);
          case GIBBS_ZIGZAG -> EnumSet.noneOf(Tuning.class);
        });
  }
}
