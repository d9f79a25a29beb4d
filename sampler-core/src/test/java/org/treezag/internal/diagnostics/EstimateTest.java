package org.treezag.internal.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treezag.internal.diagnostics.Autoregression.batches;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.stats.Batch;

/**
 * The true variance of each mean is known, so an estimator is judged by its overconfidence: the
 * root mean square of true error over reported error, which is 1 for honest error bars.
 */
class EstimateTest {
  private static final int REPLICATES = 400;

  @ParameterizedTest
  @ValueSource(doubles = {-0.5, 0, 0.5, 0.9, 0.98})
  void recoversTheEssOfAnAutoregression(double correlation) {
    Autoregression process = new Autoregression(correlation, 1);
    double trueEss = 1 / process.varianceOfMean(4, 4096);
    Random random = new Random(1);
    double[] ratios = new double[100];
    Arrays.setAll(
        ratios, i -> Estimate.of(batches(process.draw(4, 4096, random), 16)).ess() / trueEss);
    // The estimator leans to caution by design, by at most a quarter of the ESS.
    double median = StatUtils.percentile(ratios, 50);
    assertTrue(median > 0.75 && median < 1.05, "ESS over true ESS: " + median);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 16", "0.5, 50", "0.8, 16"})
  void findsAWeakSlowModeUnderAFastOne(double shareOfError, double batchesPerMemory) {
    int length = 2048;
    int batchSize = 8;
    Autoregression fast = new Autoregression(0.2, 1);
    double fastError = fast.varianceOfMean(4, length);
    double slowError = fastError * shareOfError / (1 - shareOfError);
    double correlation = Math.exp(-1 / (batchesPerMemory * batchSize));
    double amplitude = slowError / new Autoregression(correlation, 1).varianceOfMean(4, length);
    assertTrue(amplitude < 0.03, "the slow mode is under 3% of the variance");
    Autoregression slow = new Autoregression(correlation, amplitude);

    Random random = new Random(2);
    double ours = 0;
    double paper = 0;
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      List<double[]> chains =
          fast.draw(4, length, random).stream()
              .map(chain -> MathArrays.ebeAdd(chain, slow.draw(length, random)))
              .toList();
      PooledBatches series = new PooledBatches(batches(chains, batchSize));
      ours += 1 / Math.pow(Estimate.of(batches(chains, batchSize)).mcse(), 2);
      paper += 1 / series.coarsened().varianceOfMeanIfIndependent();
    }
    double scale = (fastError + slowError) / REPLICATES;
    assertTrue(Math.sqrt(scale * ours) < 1.1, "ours: " + Math.sqrt(scale * ours));
    assertTrue(Math.sqrt(scale * paper) > 1.15, "the paper's: " + Math.sqrt(scale * paper));
  }

  @ParameterizedTest
  @CsvSource({"1, 6", "1, 16", "2, 3", "4, 2", "8, 1", "4, 8"})
  void isNotOverconfidentWithFewBatches(int chains, int batchesPerChain) {
    Autoregression process = new Autoregression(0, 1);
    Random random = new Random(3);
    double truth = process.varianceOfMean(chains, batchesPerChain);
    SummaryStatistics trueOverReported = new SummaryStatistics();
    for (int replicate = 0; replicate < 10 * REPLICATES; replicate++) {
      Estimate estimate = Estimate.of(batches(process.draw(chains, batchesPerChain, random), 1));
      trueOverReported.addValue(truth / Math.pow(estimate.mcse(), 2));
    }
    // With one batch per chain the exact mean is 1; without Student's factor it would be 1.4.
    double mean = trueOverReported.getMean();
    double error = Math.sqrt(trueOverReported.getVariance() / trueOverReported.getN());
    assertTrue(mean > 0.5 && mean < 1 + 4 * error, mean + " +- " + error);
  }

  @Test
  void chainsStuckApartCountAsAboutOneDrawEach() {
    List<List<Batch>> chains =
        List.of(1.0, 2.0, 4.0, 5.0).stream()
            .map(level -> Collections.nCopies(200, new Batch(1, level, 0)))
            .toList();
    double errorOfFourDraws = Math.sqrt(StatUtils.variance(new double[] {1, 2, 4, 5}) / 4);
    assertEquals(errorOfFourDraws, Estimate.of(chains).mcse(), 0.02 * errorOfFourDraws);
    assertTrue(Summary.of(chains, List.of()).paperEss() > 90, "the paper's ESS stays near 100");
  }

  @Test
  void thePapersEssIsItsFormula() {
    double[] chain = new Autoregression(0.7, 1).draw(2000, new Random(4));
    double[] means = new double[100];
    Arrays.setAll(means, i -> StatUtils.mean(chain, 20 * i, 20));
    double expected = 100 * StatUtils.populationVariance(chain) / StatUtils.variance(means);
    assertEquals(expected, Summary.of(batches(List.of(chain), 10), List.of()).paperEss(), 1e-8);
  }

  @Test
  void tooFewBatchesGiveNoErrorBar() {
    Estimate estimate = Estimate.of(batches(List.of(new double[] {1, 2, 6}), 1));
    assertEquals(3, estimate.mean(), 1e-12);
    assertEquals(Double.NaN, estimate.mcse());
    assertEquals(Double.NaN, Estimate.of(List.of(List.of())).mean());
  }

  @Property(tries = 200, seed = "1")
  void momentsAreExactAndTheErrorFollowsTheUnits(
      @ForAll @IntRange(min = 1, max = 5) int chainCount,
      @ForAll @IntRange(min = 1, max = 9) int batchSize,
      @ForAll long seed) {
    Random random = new Random(seed);
    Autoregression process = new Autoregression(0.999 * random.nextDouble(), 1);
    List<double[]> chains =
        random.ints(chainCount, 40, 900).mapToObj(n -> process.draw(n, random)).toList();
    double[] pooled = chains.stream().flatMapToDouble(Arrays::stream).toArray();
    Estimate estimate = Estimate.of(batches(chains, batchSize));
    assertEquals(StatUtils.mean(pooled), estimate.mean(), 1e-12);
    assertEquals(Math.sqrt(StatUtils.populationVariance(pooled)), estimate.sd(), 1e-12);
    assertTrue(estimate.mcse() > 0 && Double.isFinite(estimate.mcse()));

    List<double[]> rescaled =
        chains.stream().map(c -> Arrays.stream(c).map(x -> 1e4 - 3 * x).toArray()).toList();
    assertEquals(3, Estimate.of(batches(rescaled, batchSize)).mcse() / estimate.mcse(), 1e-6);
  }
}
