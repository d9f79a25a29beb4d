package org.treezag.job.sweep;

import java.io.Serializable;

/** Run until every statistic has this ESS and the chains agree, but not past this length. */
public record StoppingRule(double targetEss, double maxLength) implements Serializable {
  /** The target when only a cap is given. */
  public static final int DEFAULT_TARGET_ESS = 1000;
}
