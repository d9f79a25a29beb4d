package org.treezag.internal.finite;

/**
 * The inner loops of pruning, over all patterns at once, in plain Java for any number of states.
 *
 * <p>Subclasses are faster and must give the same bits. So sums over states run left to right with
 * no fused multiply-add, and sums over patterns run in {@link #BLOCK} interleaved parts, whatever
 * the processor's vector width.
 */
public class PatternLoops {
  /** Pattern counts are padded to a multiple of this, the widest vector's lanes. */
  public static final int BLOCK = 8;

  final int states;
  final int stride;
  final double[] parts = new double[BLOCK];
  final double[] atTop;

  /** Loops over {@code stride} patterns. */
  public PatternLoops(int states, int stride) {
    this.states = states;
    this.stride = stride;
    atTop = new double[states * stride];
  }

  /** The fastest loops that this JVM can run. */
  public static PatternLoops fastest(int states, int stride) {
    boolean vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    return vectors && (states == 2 || states == 4)
        ? vectorised(states, stride)
        : new PatternLoops(states, stride);
  }

  /** Reflection keeps the incubating module out of every other class's compilation. */
  private static PatternLoops vectorised(int states, int stride) {
    try {
      return Class.forName(PatternLoops.class.getPackageName() + ".SimdPatternLoops")
          .asSubclass(PatternLoops.class)
          .getDeclaredConstructor(int.class, int.class)
          .newInstance(states, stride);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector loops could not be loaded", e);
    }
  }

  /** out = (A first) * (B second), where A and B start at two places in {@code matrices}. */
  public void join(
      double[] matrices, int firstAt, double[] first, int secondAt, double[] second, double[] out) {
    for (int a = 0; a < states; a++) {
      for (int p = 0; p < stride; p++) {
        out[a * stride + p] =
            row(matrices, firstAt + a * states, 1, first, p)
                * row(matrices, secondAt + a * states, 1, second, p);
      }
    }
  }

  /**
   * Carries the probability of the data outside a merger down one of its edges, into {@code out}.
   */
  void carryDown(
      double[] matrices,
      int siblingAt,
      double[] sibling,
      double[] outside,
      int edgeAt,
      double[] out) {
    weigh(matrices, siblingAt, sibling, outside, atTop);
    descend(matrices, edgeAt, atTop, out);
  }

  /** Adds left . right to each pattern's sum. */
  void addProducts(double[] left, double[] right, double[] sums) {
    for (int a = 0; a < states; a++) {
      for (int p = 0; p < stride; p++) {
        sums[p] += left[a * stride + p] * right[a * stride + p];
      }
    }
  }

  /** out = factor * (A in). */
  private void weigh(double[] matrices, int at, double[] in, double[] factor, double[] out) {
    for (int a = 0; a < states; a++) {
      for (int p = 0; p < stride; p++) {
        out[a * stride + p] = factor[a * stride + p] * row(matrices, at + a * states, 1, in, p);
      }
    }
  }

  /** out = transpose(A) in. */
  private void descend(double[] matrices, int at, double[] in, double[] out) {
    for (int b = 0; b < states; b++) {
      for (int p = 0; p < stride; p++) {
        out[b * stride + p] = row(matrices, at + b, states, in, p);
      }
    }
  }

  /** The sum over patterns of left . (A right). */
  double pair(double[] matrix, double[] left, double[] right) {
    for (int part = 0; part < BLOCK; part++) {
      double sum = 0;
      for (int p = part; p < stride; p += BLOCK) {
        for (int a = 0; a < states; a++) {
          sum += left[a * stride + p] * row(matrix, a * states, 1, right, p);
        }
      }
      parts[part] = sum;
    }
    return sumOfParts();
  }

  final double sumOfParts() {
    return ((parts[0] + parts[1]) + (parts[2] + parts[3]))
        + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
  }

  private double row(double[] matrices, int at, int step, double[] in, int pattern) {
    double sum = matrices[at] * in[pattern];
    for (int b = 1; b < states; b++) {
      sum += matrices[at + b * step] * in[b * stride + pattern];
    }
    return sum;
  }
}
