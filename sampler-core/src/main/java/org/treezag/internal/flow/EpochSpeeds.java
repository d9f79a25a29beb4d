package org.treezag.internal.flow;

/** The constants of each epoch, which depend only on its number of lineages k. */
final class EpochSpeeds {
  final double[] speed;

  /** The speed times C(k, 2): how fast the epoch moves Kingman's log density. */
  final double[] pairSpeed;

  /** The speed times k / 2: how fast the epoch moves half of the tree's length. */
  final double[] halfLengthSpeed;

  /** Entry r + 1 is the greatest speed of the height of the merger of rank r. */
  final double[] heightSpeed;

  /**
   * Entry r + 1 is the spare speed given to an edge whose top has rank r, so that its span can grow
   * without ending the window. Crossings are rare and fast near the root, so it gets little there.
   */
  final double[] spareSpeed;

  /** The greatest speed of half of the tree's length. */
  final double halfTreeLengthSpeed;

  /**
   * The paper's speeds, 1 / C(k, 2), slowed by as much as mutations at this theta narrow each
   * epoch's posterior. A theta of 0 slows nothing.
   */
  EpochSpeeds(int n, double dampingTheta) {
    pairSpeed = new double[n - 1];
    speed = new double[n - 1];
    halfLengthSpeed = new double[n - 1];
    heightSpeed = new double[n];
    spareSpeed = new double[n];
    double total = 0;
    for (int r = 0; r < n - 1; r++) {
      double k = n - r;
      pairSpeed[r] = 1 / Math.sqrt(1 + dampingTheta / (k - 1));
      speed[r] = pairSpeed[r] * 2 / (k * (k - 1));
      halfLengthSpeed[r] = pairSpeed[r] / (k - 1);
      heightSpeed[r + 1] = heightSpeed[r] + speed[r];
      spareSpeed[r + 1] = speed[r] * Math.min(k * k / 100, 6);
      total += halfLengthSpeed[r];
    }
    halfTreeLengthSpeed = total;
  }
}
