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
      for (int a = 0; a < 4; a++) {
        joinRow(matrices, firstAt + 4 * a, first, secondAt + 4 * a, second, out, a * stride);
      }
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
      for (int a = 0; a < 4; a++) {
        weighRow(matrices, siblingAt + 4 * a, sibling, outside, a * stride);
      }
      descendFour(matrices, edgeAt, atTop, out);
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

  private void descendFour(double[] m, int at, double[] in, double[] out) {
    for (int a = 0; a < 4; a++) {
      double m0 = m[at + a];
      double m1 = m[at + a + 4];
      double m2 = m[at + a + 8];
      double m3 = m[at + a + 12];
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

  private void joinRow(
      double[] m, int i, double[] first, int j, double[] second, double[] out, int row) {
    double a0 = m[i];
    double a1 = m[i + 1];
    double a2 = m[i + 2];
    double a3 = m[i + 3];
    double b0 = m[j];
    double b1 = m[j + 1];
    double b2 = m[j + 2];
    double b3 = m[j + 3];
    for (int p = 0; p < stride; p += LANES) {
      DoubleVector.fromArray(SPECIES, first, p)
          .mul(a0)
          .add(DoubleVector.fromArray(SPECIES, first, stride + p).mul(a1))
          .add(DoubleVector.fromArray(SPECIES, first, 2 * stride + p).mul(a2))
          .add(DoubleVector.fromArray(SPECIES, first, 3 * stride + p).mul(a3))
          .mul(
              DoubleVector.fromArray(SPECIES, second, p)
                  .mul(b0)
                  .add(DoubleVector.fromArray(SPECIES, second, stride + p).mul(b1))
                  .add(DoubleVector.fromArray(SPECIES, second, 2 * stride + p).mul(b2))
                  .add(DoubleVector.fromArray(SPECIES, second, 3 * stride + p).mul(b3)))
          .intoArray(out, row + p);
    }
  }

  private void weighRow(double[] m, int i, double[] in, double[] factor, int row) {
    double m0 = m[i];
    double m1 = m[i + 1];
    double m2 = m[i + 2];
    double m3 = m[i + 3];
    for (int p = 0; p < stride; p += LANES) {
      DoubleVector.fromArray(SPECIES, in, p)
          .mul(m0)
          .add(DoubleVector.fromArray(SPECIES, in, stride + p).mul(m1))
          .add(DoubleVector.fromArray(SPECIES, in, 2 * stride + p).mul(m2))
          .add(DoubleVector.fromArray(SPECIES, in, 3 * stride + p).mul(m3))
          .mul(DoubleVector.fromArray(SPECIES, factor, row + p))
          .intoArray(atTop, row + p);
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
