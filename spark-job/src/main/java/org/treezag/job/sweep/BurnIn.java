package org.treezag.job.sweep;

import java.util.List;
import org.treezag.internal.text.Numbers;

/** Burn-in as a share of the kept length, or as a length of its own. The other part is 0. */
record BurnIn(double share, double fixedLength) {
  static final List<String> KEYS = List.of("burn-in", "burn-in-length");
  static final BurnIn DEFAULT = new BurnIn(0.1, 0);

  /** The burn-in that a block sets, or else this one. */
  BurnIn overriddenBy(Section block) {
    if (block.has("burn-in") && block.has("burn-in-length")) {
      throw block.refusal("burn-in-length", "give burn-in or burn-in-length, not both");
    }
    if (block.has("burn-in")) {
      double given = block.number("burn-in");
      if (given < 0 || given > 1) {
        throw block.refusal(
            "burn-in",
            "burn-in is a fraction of length, from 0 to 1; for a length, use burn-in-length");
      }
      return new BurnIn(given, 0);
    }
    if (block.has("burn-in-length")) {
      double given = block.number("burn-in-length");
      if (given < 0) {
        throw block.refusal("burn-in-length", "burn-in-length must not be negative");
      }
      return new BurnIn(0, given);
    }
    return this;
  }

  /** Rounded, so that 0.07 of 100 is the same burn-in as a length of 7. */
  double lengthBefore(double keptLength) {
    return Numbers.round(share * keptLength, 15) + fixedLength;
  }
}
