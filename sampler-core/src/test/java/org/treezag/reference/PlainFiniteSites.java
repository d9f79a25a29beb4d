package org.treezag.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.treezag.data.Alignment;
import org.treezag.internal.prior.Prior;
import org.treezag.model.MutationModel;

/**
 * The paper's section 5 for any model, site by site and edge by edge. With G = Q + c I, which has
 * no negative entry, exp(s Q) = exp(-c s) exp(s G), and exp(s G) grows with s.
 */
public final class PlainFiniteSites extends PlainTreeTarget {
  private static final int NO_EDGE = -1;

  private final Alignment data;
  private final double[] root;
  private final double[][] shifted;
  private final double shift;

  public PlainFiniteSites(Alignment data, MutationModel model, Prior.Sloped prior) {
    super(data.n(), prior);
    this.data = data;
    root = model.rootDistribution();
    shifted = model.rateMatrix();
    double fastest = 0;
    for (int a = 0; a < root.length; a++) {
      fastest = Math.max(fastest, -shifted[a][a]);
    }
    shift = fastest;
    for (int a = 0; a < root.length; a++) {
      shifted[a][a] += shift;
    }
  }

  @Override
  boolean vanishesAtZero(Topology tree, int i) {
    if (i == theta) {
      return data.segregatingSites() > 0;
    }
    Topology.Merger first = tree.mergers().get(0);
    for (int site = 0; i == 0 && site < data.sites(); site++) {
      if ((states(first.first(), site) & states(first.second(), site)) == 0) {
        return true;
      }
    }
    return false;
  }

  private int states(long leaf, int site) {
    return data.stateSet(data.haplotypeOf(Long.numberOfTrailingZeros(leaf)), site);
  }

  @Override
  double likelihoodSlope(
      Topology tree, double[] x, double[] v, int i, double duration, boolean greatest) {
    List<Topology.Edge> edges = tree.edges();
    List<double[][]> above = matrices(edges, x, v, duration, greatest);
    List<double[][]> below = matrices(edges, x, v, duration, !greatest);
    double slope = 0;
    for (int e = 0; e < edges.size(); e++) {
      if (i == theta || edges.get(e).spans(i)) {
        double partner = i == theta ? edges.get(e).sum(x) : x[theta];
        double speed = i == theta ? edges.get(e).sum(v) : v[theta];
        for (int site = 0; site < data.sites(); site++) {
          double ratio = prune(edges, above, site, e) / prune(edges, below, site, NO_EDGE);
          slope += ratio * extreme(partner, speed, duration, greatest) / (2 * data.sites());
        }
        slope -= shift * extreme(partner, speed, duration, !greatest) / 2;
      }
    }
    return slope;
  }

  private List<double[][]> matrices(
      List<Topology.Edge> edges, double[] x, double[] v, double duration, boolean greatest) {
    double rate = extreme(x[theta], v[theta], duration, greatest) / (2 * data.sites());
    List<double[][]> matrices = new ArrayList<>();
    for (Topology.Edge edge : edges) {
      matrices.add(
          exponential(shifted, rate * extreme(edge.sum(x), edge.sum(v), duration, greatest)));
    }
    return matrices;
  }

  /** One site's probability without the factors exp(-c s), differentiated on one edge or none. */
  private double prune(List<Topology.Edge> edges, List<double[][]> matrices, int site, int marked) {
    Map<Long, double[]> partials = new HashMap<>();
    double[] product = root;
    for (int e = 0; e < edges.size(); e += 2) {
      product = new double[root.length];
      Arrays.fill(product, 1);
      for (int child = e; child < e + 2; child++) {
        long clade = edges.get(child).clade();
        double[] in = partials.computeIfAbsent(clade, leaf -> tip(leaf, site));
        double[] out = times(matrices.get(child), child == marked ? times(shifted, in) : in);
        for (int a = 0; a < root.length; a++) {
          product[a] *= out[a];
        }
      }
      partials.put(edges.get(e).clade() | edges.get(e + 1).clade(), product);
    }
    return times(new double[][] {root}, product)[0];
  }

  private double[] tip(long leaf, int site) {
    double[] tip = new double[root.length];
    Arrays.setAll(tip, a -> states(leaf, site) >> a & 1);
    return tip;
  }

  private static double[] times(double[][] matrix, double[] vector) {
    double[] out = new double[matrix.length];
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < vector.length; b++) {
        out[a] += matrix[a][b] * vector[b];
      }
    }
    return out;
  }

  /** exp(s M), column by column, from Taylor's series. */
  public static double[][] exponential(double[][] matrix, double s) {
    int size = matrix.length;
    double[][] sum = new double[size][size];
    for (int b = 0; b < size; b++) {
      double[] power = new double[size];
      power[b] = 1;
      double coefficient = 1;
      for (int order = 1; order <= size || coefficient * Math.pow(4, order) > 1e-17; order++) {
        for (int a = 0; a < size; a++) {
          sum[a][b] += coefficient * power[a];
        }
        power = times(matrix, power);
        coefficient *= s / order;
      }
    }
    return sum;
  }
}
