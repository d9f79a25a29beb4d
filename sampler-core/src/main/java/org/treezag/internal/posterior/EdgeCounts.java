package org.treezag.internal.posterior;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.numeric.LogProduct;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.tree.RankedTree;

/**
 * The number of mutations on each edge, and a list of the edges that have any. Given them, every
 * model has the infinite sites likelihood, with c theta for theta.
 */
public final class EdgeCounts {
  /** Up to this count, a power of a length cannot underflow and beats a logarithm. */
  private static final int SMALL_COUNT = 15;

  private final LogProduct product = new LogProduct();
  private double intensity = 1;
  private final int[] counts;
  private final int[] mutated;
  private int size;
  private int total;

  /** No mutations on a tree with this many nodes. */
  public EdgeCounts(int nodes) {
    counts = new int[nodes];
    mutated = new int[nodes];
  }

  /** A length, or a ratio of lengths, to the power of a positive count. */
  public static double power(double base, int count) {
    double result = base;
    for (int i = 1; i < count; i++) {
      result *= base;
    }
    return result;
  }

  /** The factor c: counts arrive at rate c theta / 2. */
  public double intensity() {
    return intensity;
  }

  public void setIntensity(double c) {
    intensity = c;
  }

  /** The log of the product over edges of length^mutations. */
  public double logLengths(RankedTree tree) {
    product.reset();
    double logs = 0;
    for (int i = 0; i < size; i++) {
      int edge = mutated[i];
      if (counts[edge] > SMALL_COUNT) {
        logs += counts[edge] * FastMath.log(tree.edgeLength(edge));
      } else {
        product.times(power(tree.edgeLength(edge), counts[edge]));
      }
    }
    return logs + product.log();
  }

  /** The number of mutations on one edge. */
  public int on(int edge) {
    return counts[edge];
  }

  /** The number of mutations on the tree. */
  public int total() {
    return total;
  }

  /** The number of edges that have mutations. */
  public int size() {
    return size;
  }

  /** The i-th edge that has mutations. */
  public int edge(int i) {
    return mutated[i];
  }

  public void clear() {
    Arrays.fill(counts, 0);
  }

  /** Changes one count. Call {@link #index} after the last change. */
  public void add(int edge, int mutations) {
    counts[edge] += mutations;
  }

  /** Lists the edges in node order, so that sums over them depend on the state alone. */
  public void index() {
    int listed = 0;
    int sum = 0;
    for (int edge = 0; edge < counts.length; edge++) {
      mutated[listed] = edge;
      listed += -counts[edge] >>> 31;
      sum += counts[edge];
    }
    size = listed;
    total = sum;
  }

  public void save(StateWriter out) {
    out.putInts(counts);
  }

  public void restore(StateReader in) {
    in.fill(counts);
    index();
  }
}
