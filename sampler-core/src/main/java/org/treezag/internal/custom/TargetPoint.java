package org.treezag.internal.custom;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treezag.custom.Randomness;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/** The state that a target's moves share. It has no mode until it is started or restored. */
final class TargetPoint<M> {
  private static final int STARTS_COMPARED = 16;

  final GuardedTarget<M> target;
  final RandomStream random;
  final Randomness randomness;
  final double[] x;

  /** Each coordinate's sd over some starts. Speeds and steps are tuned in these units. */
  final double[] units;

  private @Nullable M mode;

  TargetPoint(GuardedTarget<M> target, long seed) {
    this.target = target;
    random = new RandomStream(seed);
    randomness = new ChainRandomness(random);
    x = new double[target.dimension];
    units = new double[target.dimension];
  }

  void start() {
    Spreads starts = new Spreads(x.length);
    for (int draw = 0; draw < STARTS_COMPARED; draw++) {
      mode = target.start(x, randomness);
      starts.add(x);
    }
    for (int i = 0; i < x.length; i++) {
      double sd = Math.sqrt(starts.variance(i));
      units[i] = sd > 0 && Double.isFinite(sd) ? sd : 1;
    }
  }

  M mode() {
    return Objects.requireNonNull(mode);
  }

  void setMode(M next) {
    mode = next;
  }

  void save(StateWriter out) {
    random.save(out);
    out.putDoubles(x);
    out.putDoubles(units);
    out.putText(target.save(mode()));
  }

  void restore(StateReader in) {
    random.restore(in);
    in.fill(x);
    in.fill(units);
    mode = target.restore(in.getText());
  }
}
