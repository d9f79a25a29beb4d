package org.treezag.job.system;

import java.util.List;
import java.util.Locale;
import org.treezag.chain.Chain;
import org.treezag.chain.Posterior;
import org.treezag.chain.Recorder;
import org.treezag.chain.TracePoint;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SequenceSpec;
import org.treezag.job.sweep.SweepFile;

/**
 * Runs a sweep's chains one after another with no Spark, discarding their samples, as the baseline
 * for the runner's overhead. The arguments are a sweep file and any KEY=VALUE overrides.
 */
public final class BareCore implements Recorder {
  private long samples;

  public static void main(String[] args) {
    Plan plan = SweepFile.load(args[0], List.of(args).subList(1, args.length));
    BareCore counter = new BareCore();
    long events = 0;
    long start = System.nanoTime();
    for (Cell cell : plan.cells()) {
      Posterior posterior = cell.posterior(((SequenceSpec) cell.dataset()).load().alignment());
      for (int index = 0; index < cell.chains(); index++) {
        Chain chain = Chain.start(posterior, cell.chainSettings(), cell.chainSeed(index));
        chain.advance(cell.length(), counter);
        events += chain.events();
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.printf(
        Locale.ROOT, "%d events, %d samples, %.1f s%n", events, counter.samples, seconds);
  }

  @Override
  public void point(TracePoint point) {
    samples++;
  }

  @Override
  public void tree(double time, String newick) {
    samples++;
  }
}
