package org.treezag.internal.posterior;

/** Ranges for edge lengths and theta, and the ranges of the pulls that follow from them. */
public final class PullBox {
  /** Each listed edge's least length, by node. */
  public final double[] shortest;

  /** Each listed edge's greatest length, by node. */
  public final double[] longest;

  /** The middle of each edge's range of pulls, by node. */
  public final double[] pullMiddle;

  /** Half the width of that range. */
  public final double[] pullRadius;

  public double thetaLow;
  public double thetaHigh;
  public double thetaPullLow;
  public double thetaPullHigh;

  /** A box for a tree with this many nodes. */
  public PullBox(int nodes) {
    shortest = new double[nodes];
    longest = new double[nodes];
    pullMiddle = new double[nodes];
    pullRadius = new double[nodes];
  }

  public void setPull(int edge, double low, double high) {
    pullMiddle[edge] = (high + low) / 2;
    pullRadius[edge] = (high - low) / 2;
  }
}
