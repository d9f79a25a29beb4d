package org.treezag.internal.persistent;

import java.util.Arrays;
import org.treezag.internal.moves.Substitutions;
import org.treezag.internal.posterior.Position;

/**
 * A history's jumps of each kind, with those that change nothing, so that it outlasts a new rate
 * matrix.
 */
public final class JumpKinds extends Substitutions {
  private final Position position;
  private final SparseHistory history;
  private final SiteUrn siteRates;
  private double exposure;

  public JumpKinds(Position position, SparseHistory history, SiteUrn siteRates) {
    this.position = position;
    this.history = history;
    this.siteRates = siteRates;
  }

  @Override
  protected void measure() {
    Arrays.fill(jumps, 0);
    for (int[] list : history.jumps) {
      for (int jump : list) {
        jumps[BASES * Jump.from(jump) + Jump.to(jump)]++;
      }
    }
    System.arraycopy(history.atRoot, 0, atRoot, 0, BASES);
    exposure = siteRates.mean() * position.theta() * position.tree.length() / 2;
  }

  @Override
  protected double expect(double[] rates) {
    double intensity = 0;
    for (int a = 0; a < BASES; a++) {
      intensity = Math.max(intensity, -rates[a * BASES + a]);
    }
    for (int a = 0; a < BASES; a++) {
      rates[a * BASES + a] += intensity;
    }
    return intensity * exposure;
  }
}
