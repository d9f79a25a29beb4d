package org.treezag.reference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.treezag.data.Alignment;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.tree.CladeHierarchy;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.MutationModel;

/** Finite sites answers that share no code with the samplers' likelihood. */
public final class BruteForce {
  private static final int GROUPS = 50;

  /** Means of independent groups of draws, whose spread gives the standard error. */
  public record Moments(SummaryStatistics theta, SummaryStatistics height) {}

  private BruteForce() {}

  /** The log-likelihood as a sum over every assignment of states to the mergers. */
  public static double logLikelihood(
      RankedTree tree, Alignment data, MutationModel model, double theta) {
    int states = model.alphabet().size();
    double[][] rates = model.rateMatrix();
    double[] rootLaw = model.rootDistribution();
    double[][][] transitions = new double[tree.nodes()][][];
    for (int edge = 0; edge < tree.nodes(); edge++) {
      double length = edge == tree.root() ? 0 : tree.edgeLength(edge);
      transitions[edge] = PlainFiniteSites.exponential(rates, theta * length / (2 * data.sites()));
    }
    double[] sums = new double[data.sites()];
    int[] state = new int[tree.nodes()];
    for (int code = 0; code < Math.pow(states, tree.leaves() - 1); code++) {
      for (int node = tree.leaves(), rest = code; node < tree.nodes(); node++, rest /= states) {
        state[node] = rest % states;
      }
      for (int site = 0; site < sums.length; site++) {
        double product = rootLaw[state[tree.root()]];
        for (int edge = 0; edge < tree.nodes(); edge++) {
          int set =
              edge < tree.leaves() ? data.stateSet(data.haplotypeOf(edge), site) : 1 << state[edge];
          product *=
              edge == tree.root() ? 1 : into(transitions[edge][state[tree.parent(edge)]], set);
        }
        sums[site] += product;
      }
    }
    return Arrays.stream(sums).map(Math::log).sum();
  }

  private static double into(double[] row, int set) {
    double sum = 0;
    for (int b = 0; b < row.length; b++) {
      sum += (set >> b & 1) * row[b];
    }
    return sum;
  }

  /** A tree and a theta from the prior gamma(2, 1), and their likelihood. */
  private record Draw(RankedTree tree, double theta, double weight) {
    static Draw of(Alignment data, MutationModel model, RandomStream random) {
      RankedTree tree = new RankedTree(data.n());
      new CladeHierarchy(1).drawTree(tree, leaf -> 0, random);
      double theta = random.exponential() + random.exponential();
      // Taylor's series loses its accuracy on the rare saturated tree, so cap those lengths.
      double usable = Math.min(theta, 16 * data.sites() / tree.height(tree.root()));
      return new Draw(tree, theta, Math.exp(logLikelihood(tree, data, model, usable)));
    }
  }

  /** Each ranked topology's posterior probability under gamma(2, 1), in each group of draws. */
  public static Map<Topology, SummaryStatistics> topologies(
      Alignment data, MutationModel model, int draws) {
    RandomStream random = new RandomStream(1);
    Map<Topology, SummaryStatistics> shares = new HashMap<>();
    Topology.all(data.n()).forEach(topology -> shares.put(topology, new SummaryStatistics()));
    for (int group = 0; group < GROUPS; group++) {
      Map<Topology, Double> sums = new HashMap<>();
      Stream.generate(() -> Draw.of(data, model, random))
          .limit(draws / GROUPS)
          .forEach(one -> sums.merge(Topology.of(one.tree), one.weight, Double::sum));
      double total = sums.values().stream().mapToDouble(sum -> sum).sum();
      shares.forEach((topology, share) -> share.addValue(sums.getOrDefault(topology, 0.0) / total));
    }
    return shares;
  }

  /** Posterior means under gamma(2, 1), from prior draws weighted by the likelihood. */
  public static Moments posterior(Alignment data, MutationModel model, int draws) {
    RandomStream random = new RandomStream(1);
    Moments moments = new Moments(new SummaryStatistics(), new SummaryStatistics());
    for (int group = 0; group < GROUPS; group++) {
      double[] sums = new double[3];
      for (int draw = 0; draw < draws / GROUPS; draw++) {
        Draw one = Draw.of(data, model, random);
        sums[0] += one.weight;
        sums[1] += one.weight * one.theta;
        sums[2] += one.weight * one.tree.height(one.tree.root());
      }
      moments.theta.addValue(sums[1] / sums[0]);
      moments.height.addValue(sums[2] / sums[0]);
    }
    return moments;
  }
}
