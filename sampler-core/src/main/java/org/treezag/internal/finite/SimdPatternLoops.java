package org.treezag.internal.finite;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops for two and four states, with one pattern per vector lane. Each loop is small and
 * passes no vector to a method that might not be inlined, since either would box the vectors.
 */
final class SimdPatternLoops extends PatternLoops {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > BLOCK
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  SimdPatternLoops(int states, int stride) {
    super(states, stride);
  }

  @Override
  public void join(
      double[] matrices, int firstAt, double[] first, int secondAt, double[] second, double[] out) {
    if (states == 2) {
      joinTwo(matrices, firstAt, first, secondAt, second, out);
    } else {
      applyFour(matrices, firstAt, 4, 1, first, out);
      weighFour(matrices, secondAt, second, out, out);
    }
  }

  @Override
  void carryDown(
      double[] matrices,
      int siblingAt,
      double[] sibling,
      double[] outside,
      int edgeAt,
      double[] out) {
    if (states == 2) {
      descendTwo(matrices, siblingAt, sibling, outside, edgeAt, out);
    } else {
      weighFour(matrices, siblingAt, sibling, outside, atTop);
      applyFour(matrices, edgeAt, 1, 4, atTop, out);
    }
  }

  @Override
  void addProducts(double[] left, double[] right, double[] sums) {
    for (int at = 0; at < left.length; at += stride) {
      for (int p = 0; p < stride; p += LANES) {
        DoubleVector.fromArray(SPECIES, left, at + p)
            .mul(DoubleVector.fromArray(SPECIES, right, at + p))
            .add(DoubleVector.fromArray(SPECIES, sums, p))
            .intoArray(sums, p);
      }
    }
  }

  @Override
  double pair(double[] jumps, double[] out, double[] partial) {
    for (int part = 0; part < BLOCK; part += LANES) {
      if (states == 2) {
        pairTwo(jumps, out, partial, part);
      } else {
        pairFour(jumps, out, partial, part);
      }
    }
    return sumOfParts();
  }

  private void joinTwo(double[] m, int i, double[] first, int j, double[] second, double[] out) {
    for (int p = 0; p < stride; p += LANES) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, first, p);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, first, stride + p);
      DoubleVector y0 = DoubleVector.fromArray(SPECIES, second, p);
      DoubleVector y1 = DoubleVector.fromArray(SPECIES, second, stride + p);
      x0.mul(m[i]).add(x1.mul(m[i + 1])).mul(y0.mul(m[j]).add(y1.mul(m[j + 1]))).intoArray(out, p);
      x0.mul(m[i + 2])
          .add(x1.mul(m[i + 3]))
          .mul(y0.mul(m[j + 2]).add(y1.mul(m[j + 3])))
          .intoArray(out, stride + p);
    }
  }

  private void descendTwo(double[] m, int i, double[] in, double[] factor, int j, double[] out) {
    for (int p = 0; p < stride; p += LANES) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, in, p);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, in, stride + p);
      DoubleVector top0 =
          x0.mul(m[i]).add(x1.mul(m[i + 1])).mul(DoubleVector.fromArray(SPECIES, factor, p));
      DoubleVector top1 =
          x0.mul(m[i + 2])
              .add(x1.mul(m[i + 3]))
              .mul(DoubleVector.fromArray(SPECIES, factor, stride + p));
      top0.mul(m[j]).add(top1.mul(m[j + 2])).intoArray(out, p);
      top0.mul(m[j + 1]).add(top1.mul(m[j + 3])).intoArray(out, stride + p);
    }
  }

  private void pairTwo(double[] m, double[] left, double[] right, int part) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int p = part; p < stride; p += BLOCK) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, right, p);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, right, stride + p);
      DoubleVector f0 = DoubleVector.fromArray(SPECIES, left, p);
      DoubleVector f1 = DoubleVector.fromArray(SPECIES, left, stride + p);
      sum = sum.add(x0.mul(m[0]).add(x1.mul(m[1])).mul(f0));
      sum = sum.add(x0.mul(m[2]).add(x1.mul(m[3])).mul(f1));
    }
    sum.intoArray(parts, part);
  }

  private void applyFour(double[] m, int at, int down, int across, double[] in, double[] out) {
    for (int a = 0; a < 4; a++) {
      int i = at + a * down;
      double m0 = m[i];
      double m1 = m[i + across];
      double m2 = m[i + 2 * across];
      double m3 = m[i + 3 * across];
      for (int p = 0; p < stride; p += LANES) {
        DoubleVector.fromArray(SPECIES, in, p)
            .mul(m0)
            .add(DoubleVector.fromArray(SPECIES, in, stride + p).mul(m1))
            .add(DoubleVector.fromArray(SPECIES, in, 2 * stride + p).mul(m2))
            .add(DoubleVector.fromArray(SPECIES, in, 3 * stride + p).mul(m3))
            .intoArray(out, a * stride + p);
      }
    }
  }

  private void weighFour(double[] m, int at, double[] in, double[] factor, double[] out) {
    for (int p = 0; p < stride; p += LANES) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, in, p);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, in, stride + p);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, in, 2 * stride + p);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, in, 3 * stride + p);
      for (int a = 0; a < 4; a++) {
        int i = at + 4 * a;
        x0.mul(m[i])
            .add(x1.mul(m[i + 1]))
            .add(x2.mul(m[i + 2]))
            .add(x3.mul(m[i + 3]))
            .mul(DoubleVector.fromArray(SPECIES, factor, a * stride + p))
            .intoArray(out, a * stride + p);
      }
    }
  }

  private void pairFour(double[] m, double[] left, double[] right, int part) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int p = part; p < stride; p += BLOCK) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, right, p);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, right, stride + p);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, right, 2 * stride + p);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, right, 3 * stride + p);
      for (int a = 0; a < 4; a++) {
        sum =
            sum.add(
                x0.mul(m[4 * a])
                    .add(x1.mul(m[4 * a + 1]))
                    .add(x2.mul(m[4 * a + 2]))
                    .add(x3.mul(m[4 * a + 3]))
                    .mul(DoubleVector.fromArray(SPECIES, left, a * stride + p)));
      }
    }
    sum.intoArray(parts, part);
  }
}
