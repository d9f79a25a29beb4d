package org.treezag.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.treezag.stats.Batch;

/** A stationary AR(1) series of mean zero, for which the error of an average is known exactly. */
record Autoregression(double correlation, double variance) {
  double[] draw(int length, Random random) {
    double innovation = Math.sqrt(variance * (1 - correlation * correlation));
    double[] series = new double[length];
    series[0] = Math.sqrt(variance) * random.nextGaussian();
    for (int i = 1; i < length; i++) {
      series[i] = correlation * series[i - 1] + innovation * random.nextGaussian();
    }
    return series;
  }

  List<double[]> draw(int chains, int length, Random random) {
    return Stream.generate(() -> draw(length, random)).limit(chains).toList();
  }

  double varianceOfMean(int chains, int length) {
    double sum = length;
    for (int lag = 1; lag < length; lag++) {
      sum += 2 * (length - lag) * Math.pow(correlation, lag);
    }
    return variance * sum / length / length / chains;
  }

  /** Cuts each chain into batches of one size, and a shorter last one. */
  static List<List<Batch>> batches(List<double[]> chains, int size) {
    List<List<Batch>> all = new ArrayList<>();
    for (double[] chain : chains) {
      List<Batch> batches = new ArrayList<>();
      for (int start = 0; start < chain.length; start += size) {
        double[] part = Arrays.copyOfRange(chain, start, Math.min(start + size, chain.length));
        batches.add(
            new Batch(part.length, StatUtils.mean(part), StatUtils.populationVariance(part)));
      }
      all.add(batches);
    }
    return all;
  }
}
