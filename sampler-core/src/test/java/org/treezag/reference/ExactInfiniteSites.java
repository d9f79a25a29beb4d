package org.treezag.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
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
  private static final int POINTS = 500;

  private final int n;
  private final double[] thetas = new double[POINTS];
  private final double[] thetaWeights = new double[POINTS];

  /** By the number of mutations in each epoch: the mass, and its sums of theta and of height. */
  private final Map<List<Integer>, double[]> integrals = new HashMap<>();

  private final Map<Topology, Double> weights = new LinkedHashMap<>();
  private double total;
  private double thetaSum;
  private double heightSum;

  public ExactInfiniteSites(Alignment data, ThetaPrior prior) {
    n = data.n();
    int segregating = data.segregatingSites();
    boolean bounded = prior.family().equals("uniform");
    double from = bounded ? Math.log(prior.parameters()[0]) : -25;
    double to = bounded ? Math.log(prior.parameters()[1]) : 15;
    for (int i = 0; i < POINTS; i++) {
      thetas[i] = Math.exp(from + (to - from) * (i + 0.5) / POINTS);
      thetaWeights[i] = Math.pow(thetas[i], segregating + 1) * density(prior, thetas[i]);
    }
    Map<Long, Integer> mutations = PlainInfiniteSites.mutationsByClade(data);
    for (Topology topology : Topology.all(n)) {
      List<Topology.Edge> sites = new ArrayList<>();
      for (Topology.Edge edge : topology.edges()) {
        sites.addAll(Collections.nCopies(mutations.getOrDefault(edge.clade(), 0), edge));
      }
      if (sites.size() == segregating) {
        place(topology, sites, new int[n - 1], 1);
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

  private void place(Topology topology, List<Topology.Edge> sites, int[] perEpoch, double weight) {
    if (sites.isEmpty()) {
      double[] sums =
          integrals.computeIfAbsent(Arrays.stream(perEpoch).boxed().toList(), this::integrate);
      weights.merge(topology, weight * sums[0], Double::sum);
      total += weight * sums[0];
      thetaSum += weight * sums[1];
      heightSum += weight * sums[2];
      return;
    }
    for (int epoch = sites.get(0).from(); epoch <= sites.get(0).to(); epoch++) {
      double factorial = ++perEpoch[epoch];
      place(topology, sites.subList(1, sites.size()), perEpoch, weight * factorial);
      perEpoch[epoch]--;
    }
  }

  private double[] integrate(List<Integer> perEpoch) {
    double[] sums = new double[3];
    for (int i = 0; i < POINTS; i++) {
      double mass = thetaWeights[i];
      double height = 0;
      for (int epoch = 0; epoch < n - 1; epoch++) {
        double rate = (n - epoch) * (n - epoch - 1 + thetas[i]) / 2;
        mass /= Math.pow(rate, perEpoch.get(epoch) + 1);
        height += (perEpoch.get(epoch) + 1) / rate;
      }
      sums[0] += mass;
      sums[1] += mass * thetas[i];
      sums[2] += mass * height;
    }
    return sums;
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
