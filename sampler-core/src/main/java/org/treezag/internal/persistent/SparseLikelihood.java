package org.treezag.internal.persistent;

import java.util.OptionalDouble;
import org.apache.commons.math3.util.FastMath;
import org.treezag.internal.mutation.JumpProcess;
import org.treezag.internal.mutation.SiteRates;
import org.treezag.internal.numeric.Checks;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.Likelihood;
import org.treezag.internal.posterior.ModelState;

/**
 * The pruning likelihood of a chain with a persistent history. No move needs it: it is only
 * reported.
 */
public final class SparseLikelihood extends Likelihood {
  /** A step costs about as much for each leaf as this many changes do in a sweep. */
  private static final int CHANGES_PER_LEAF = 4;

  private final SparseHistory history;
  private final Columns columns;
  private final ColumnPruning pruning;
  private final double[] logs;

  public SparseLikelihood(ModelState model, SparseHistory history) {
    super(history.tree, model);
    this.history = history;
    columns = new Columns(history.tips);
    pruning = new ColumnPruning(tree, columns.mostShown());
    logs = new double[columns.mostShown()];
  }

  /** Replaces the history with one that explains the data on the present tree by few mutations. */
  public void explain() {
    history.clear();
    columns.sweep(new ParsimonyHistory(history, model.sites().process()));
  }

  @Override
  protected double recompute() {
    JumpProcess process = model.sites().process();
    SiteRates rates = model.sites().rates();
    double rate = process.intensity() * model.clock().theta() / (2.0 * history.tips.length);
    for (int c = 0; c < rates.categories(); c++) {
      pruning.prepare(process, rate * rates.rate(c));
      columns.sweep(pruning);
      double logWeight = FastMath.log(rates.weight(c));
      for (int i = 0; i < pruning.shown; i++) {
        double term = logWeight + pruning.logs[i];
        logs[i] =
            c == 0
                ? term
                : Math.max(term, logs[i]) + FastMath.log1p(FastMath.exp(-Math.abs(term - logs[i])));
      }
    }
    double sum = 0;
    for (int i = 0; i < pruning.shown; i++) {
      sum += pruning.widths[i] * logs[i];
    }
    return sum;
  }

  /** Keeps the sweeps to about a quarter of the chain's time, however the missing sites fall. */
  @Override
  public int stepsPerValue() {
    long changes = (columns.size() + 8L * tree.leaves()) * model.sites().rates().categories();
    return (int) Long.highestOneBit(1 + changes / (CHANGES_PER_LEAF * (tree.leaves() + 100L)));
  }

  @Override
  protected void checkCaches(OptionalDouble cached) {
    history.check();
    cached.ifPresent(value -> Checks.near("the log-likelihood", value, recompute()));
  }

  @Override
  public void save(StateWriter out) {
    history.save(out);
  }

  @Override
  public void restore(StateReader in) {
    history.restore(in);
  }

  /** A chain of the first revision saved no history. */
  @Override
  public void restoreSlots(StateReader in) {
    explain();
  }
}
