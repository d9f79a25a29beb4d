package org.treezag.internal.tuning;

import java.util.OptionalDouble;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/** How often one kind of move was tried and accepted. */
public final class Tally {
  private long tried;
  private long accepted;

  /** Counts one try, and returns its outcome. */
  public boolean count(boolean outcome) {
    tried++;
    accepted += outcome ? 1 : 0;
    return outcome;
  }

  public long tried() {
    return tried;
  }

  /** The share accepted, if any were tried. */
  public OptionalDouble rate() {
    return tried == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) accepted / tried);
  }

  public void reset() {
    tried = 0;
    accepted = 0;
  }

  public void save(StateWriter out) {
    out.putLong(tried);
    out.putLong(accepted);
  }

  public void restore(StateReader in) {
    tried = in.getLong();
    accepted = in.getLong();
  }
}
