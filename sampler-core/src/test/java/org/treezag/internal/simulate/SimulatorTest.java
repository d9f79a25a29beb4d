package org.treezag.internal.simulate;

import static org.treezag.testing.MonteCarlo.assertNear;
import static org.treezag.testing.MonteCarlo.estimate;

import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.treezag.data.Alignment;
import org.treezag.internal.record.BatchSeries;
import org.treezag.model.MutationModel;
import org.treezag.reference.PlainInfiniteSites;
import org.treezag.testing.MonteCarlo;

class SimulatorTest {
  private static final int REPLICATES = 40_000;

  @Test
  void agreesWithCoalescentTheory() {
    int n = 8;
    double theta = 3;
    BatchSeries height = MonteCarlo.series();
    BatchSeries sites = MonteCarlo.series();
    BatchSeries[] spectrum = new BatchSeries[n];
    Arrays.setAll(spectrum, i -> MonteCarlo.series());
    for (int seed = 0; seed < REPLICATES; seed++) {
      Simulation simulation = Simulator.simulate(MutationModel.infiniteSites(), n, theta, 0, seed);
      height.add(simulation.height(), 0);
      sites.add(simulation.data().segregatingSites(), 0);
      int[] byCarriers = new int[n];
      PlainInfiniteSites.mutationsByClade(simulation.data())
          .forEach((clade, count) -> byCarriers[Long.bitCount(clade)] += count);
      for (int i = 1; i < n; i++) {
        spectrum[i].add(byCarriers[i], 0);
      }
    }
    double harmonic = 0;
    for (int i = 1; i < n; i++) {
      assertNear("sites with " + i + " carriers", estimate(spectrum[i]), theta / i, 0);
      harmonic += 1.0 / i;
    }
    assertNear("height", estimate(height), 2 * (1 - 1.0 / n), 0);
    assertNear("segregating sites", estimate(sites), theta * harmonic, 0);
  }

  /** Two lineages change independently for an Exp(1) time, so their joint law is a resolvent. */
  @ParameterizedTest
  @FieldSource("org.treezag.testing.Samples#FINITE_MODELS")
  void aPairHasTheJointLawOfItsModel(String name) {
    MutationModel model = MutationModel.parse(name);
    int states = model.alphabet().size();
    double theta = 4;
    int sites = 3;
    double[][] rates = model.rateMatrix();
    RealMatrix system = MatrixUtils.createRealIdentityMatrix(states * states);
    for (int pair = 0; pair < states * states; pair++) {
      for (int to = 0; to < states; to++) {
        int a = pair / states;
        int b = pair % states;
        system.addToEntry(pair, to * states + b, -rates[a][to] * theta / (2 * sites));
        system.addToEntry(pair, a * states + to, -rates[b][to] * theta / (2 * sites));
      }
    }
    RealMatrix resolvent = new LUDecomposition(system).getSolver().getInverse();
    BatchSeries[] seen = new BatchSeries[states * states];
    Arrays.setAll(seen, i -> MonteCarlo.series());
    for (int seed = 0; seed < REPLICATES; seed++) {
      Alignment data = Simulator.simulate(model, 2, theta, sites, seed).data();
      int first = Integer.numberOfTrailingZeros(data.stateSet(data.haplotypeOf(0), 1));
      int second = Integer.numberOfTrailingZeros(data.stateSet(data.haplotypeOf(1), 1));
      for (int pair = 0; pair < seen.length; pair++) {
        seen[pair].add(pair == first * states + second ? 1 : 0, 0);
      }
    }
    for (int pair = 0; pair < seen.length; pair++) {
      double expected = 0;
      for (int a = 0; a < states; a++) {
        expected += model.rootDistribution()[a] * resolvent.getEntry(a * states + a, pair);
      }
      assertNear("pair " + pair, estimate(seen[pair]), expected, 0);
    }
  }
}
