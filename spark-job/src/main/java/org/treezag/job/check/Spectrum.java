package org.treezag.job.check;

import java.util.List;

/** Tajima's D, with each site judged by the samples that are known there. */
final class Spectrum {
  private final int states;

  /** For k samples, the sum of 1 / i below k. */
  private final double[] harmonic;

  private final double perSite;
  private final double perPair;

  Spectrum(int n, int states) {
    this.states = states;
    harmonic = new double[n + 1];
    double squares = 0;
    for (int i = 1; i < n; i++) {
      harmonic[i + 1] = harmonic[i] + 1.0 / i;
      squares += 1.0 / i / i;
    }
    double sum = harmonic[n];
    perSite = ((n + 1) / (3.0 * (n - 1)) - 1 / sum) / sum;
    double b2 = 2 * ((double) n * n + n + 3) / (9.0 * n * (n - 1));
    perPair = (b2 - (n + 2) / (sum * n) + squares / (sum * sum)) / (sum * sum + squares);
  }

  /** It is 0 if no column varies. */
  double tajimasD(List<byte[]> columns) {
    double excess = 0;
    double sites = 0;
    for (byte[] column : columns) {
      int known = 0;
      double squares = 0;
      for (int carriers : Columns.carriers(column, states)) {
        known += carriers;
        squares += (double) carriers * carriers;
      }
      double unlikePairs = (double) known * known - squares;
      if (unlikePairs > 0) {
        excess += unlikePairs / (known * (known - 1.0)) - 1 / harmonic[known];
        sites++;
      }
    }
    return sites == 0 ? 0 : excess / Math.sqrt(perSite * sites + perPair * sites * (sites - 1));
  }
}
