package org.treezag.chain;

import java.util.Locale;

/** A quantity whose moments every chain keeps. */
public enum Statistic {
  /** The mutation rate of the whole locus. */
  THETA,
  /** The time to the most recent common ancestor. */
  TREE_HEIGHT,
  /** The sum of all branch lengths. */
  TREE_LENGTH,
  /** log P(data | tree, theta). */
  LOG_LIKELIHOOD;

  /** The statistic's name in result tables. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
