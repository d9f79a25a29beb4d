package org.treezag.reference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.treezag.data.Alignment;
import org.treezag.model.ThetaPrior;

/**
 * The infinite sites posterior of a few samples, by enumeration. Placing each mutation in one epoch
 * leaves gamma integrals over the holding times, and theta is integrated by the midpoint rule.
 */
public final class ExactInfiniteSites {
  private static final int POINTS = 2000;

  private final int n;
  private final Map<Topology, Double> weights = new LinkedHashMap<>();
  private double total;
  private double thetaSum;
  private double heightSum;

  public ExactInfiniteSites(Alignment data, ThetaPrior prior) {
    n = data.n();
    Map<Long, Integer> mutations = PlainInfiniteSites.mutationsByClade(data);
    boolean bounded = prior.family().equals("uniform");
    double from = bounded ? Math.log(prior.parameters()[0]) : -25;
    double to = bounded ? Math.log(prior.parameters()[1]) : 15;
    for (Topology topology : Topology.all(n)) {
      List<Topology.Edge> sites = new ArrayList<>();
      for (Topology.Edge edge : topology.edges()) {
        for (int copy = mutations.getOrDefault(edge.clade(), 0); copy > 0; copy--) {
          sites.add(edge);
        }
      }
      for (int i = 0; sites.size() == data.segregatingSites() && i < POINTS; i++) {
        double theta = Math.exp(from + (to - from) * (i + 0.5) / POINTS);
        double weight = Math.pow(theta, sites.size() + 1) * density(prior, theta);
        place(topology, sites, new int[n - 1], theta, weight);
      }
    }
  }

  private static double density(ThetaPrior prior, double theta) {
    double[] p = prior.parameters();
    return switch (prior.family()) {
      case "gamma" -> new GammaDistribution(null, p[0], 1 / p[1]).density(theta);
      case "lognormal" -> new LogNormalDistribution(null, p[0], p[1]).density(theta);
      default -> 1;
    };
  }

  private void place(
      Topology topology, List<Topology.Edge> sites, int[] perEpoch, double theta, double weight) {
    if (!sites.isEmpty()) {
      for (int epoch = sites.get(0).from(); epoch <= sites.get(0).to(); epoch++) {
        double factorial = ++perEpoch[epoch];
        place(topology, sites.subList(1, sites.size()), perEpoch, theta, weight * factorial);
        perEpoch[epoch]--;
      }
      return;
    }
    double mass = weight;
    double height = 0;
    for (int epoch = 0; epoch < n - 1; epoch++) {
      double rate = (n - epoch) * (n - epoch - 1 + theta) / 2;
      mass /= Math.pow(rate, perEpoch[epoch] + 1);
      height += (perEpoch[epoch] + 1) / rate;
    }
    weights.merge(topology, mass, Double::sum);
    total += mass;
    thetaSum += mass * theta;
    heightSum += mass * height;
  }

  public double theta() {
    return thetaSum / total;
  }

  public double height() {
    return heightSum / total;
  }

  public Map<Topology, Double> probabilities() {
    Map<Topology, Double> probabilities = new LinkedHashMap<>(weights);
    probabilities.replaceAll((topology, weight) -> weight / total);
    return probabilities;
  }
}
