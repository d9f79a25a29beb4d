package org.treezag.stats;

/**
 * The moments of one statistic over a stretch of a chain.
 *
 * @param weight the stretch's length, in process time or scans
 * @param mean the statistic's average over the stretch
 * @param variance its average squared distance from that mean
 */
public record Batch(double weight, double mean, double variance) {
  /** The moments of this stretch and another together. */
  public Batch merge(Batch other) {
    if (weight == 0 || other.weight == 0) {
      return weight == 0 ? other : this;
    }
    double total = weight + other.weight;
    double share = other.weight / total;
    double gap = other.mean - mean;
    return new Batch(
        total,
        mean + share * gap,
        (1 - share) * (variance + share * gap * gap) + share * other.variance);
  }
}
