package org.treezag.internal.record;

import java.util.ArrayList;
import java.util.List;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.stats.Batch;

/**
 * One statistic's moments over equal stretches of a chain. When the series is full, neighbours
 * merge. So memory is fixed, and the batches at a given length do not depend on the final length.
 */
public final class BatchSeries {
  private static final int CAPACITY = 256;

  private final double stepLength;
  private final List<Batch> closed = new ArrayList<>();
  private long stepsPerBatch;

  /** The open batch, as sums of distances from its first step's mean. */
  private long steps;

  private double origin;
  private double sum;
  private double sumOfSquares;

  public BatchSeries(double stepLength, long firstStepsPerBatch) {
    this.stepLength = stepLength;
    stepsPerBatch = firstStepsPerBatch;
  }

  /** Adds the moments of one step. */
  public void add(double mean, double variance) {
    if (steps == 0) {
      origin = mean;
      sum = 0;
      sumOfSquares = 0;
    }
    double distance = mean - origin;
    sum += distance;
    sumOfSquares += variance + distance * distance;
    if (++steps == stepsPerBatch) {
      close();
    }
  }

  private void close() {
    closed.add(open());
    steps = 0;
    if (closed.size() == CAPACITY) {
      for (int i = 0; i < CAPACITY / 2; i++) {
        closed.set(i, closed.get(2 * i).merge(closed.get(2 * i + 1)));
      }
      closed.subList(CAPACITY / 2, CAPACITY).clear();
      stepsPerBatch *= 2;
    }
  }

  private Batch open() {
    double mean = sum / steps;
    return new Batch(
        steps * stepLength, origin + mean, Math.max(0, sumOfSquares / steps - mean * mean));
  }

  /** Every batch so far. Only the last can be shorter than the others. */
  public List<Batch> batches() {
    List<Batch> all = new ArrayList<>(closed);
    if (steps > 0) {
      all.add(open());
    }
    return List.copyOf(all);
  }

  public void save(StateWriter out) {
    out.putLong(stepsPerBatch);
    out.putLong(steps);
    out.putDoubles(origin, sum, sumOfSquares);
    out.putInts(closed.size());
    closed.forEach(batch -> out.putDoubles(batch.mean(), batch.variance()));
  }

  /** Fills a series that is still empty. */
  public void restore(StateReader in) {
    stepsPerBatch = in.getLong();
    steps = in.getLong();
    origin = in.getDouble();
    sum = in.getDouble();
    sumOfSquares = in.getDouble();
    for (int left = in.getInt(); left > 0; left--) {
      closed.add(new Batch(stepsPerBatch * stepLength, in.getDouble(), in.getDouble()));
    }
  }
}
