package org.treezag.internal.custom;

import java.util.function.DoubleSupplier;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * The zig-zag's motion on a user's target, by thinning all coordinates' flips together. The point
 * stays at the last event and the next one is drawn ahead, so looking at the path never alters it.
 */
final class TargetFlow<M> {
  private static final int BOUNDARY = -1;
  private static final int NOTHING = -2;

  private static final double LONGEST_REACH = 1;
  private static final double GROWTH = 1.2;

  /** A chain whose time moves by less than this in so many windows would never end a step. */
  private static final double LEAST_PROGRESS = 1e-3;

  private static final int WINDOWS_PER_CHECK = 1 << 20;

  private final TargetPoint<M> point;
  private final GuardedTarget<M> target;
  private final RandomStream random;
  private final DoubleSupplier uniform;
  private final Velocity velocity;
  private final double[] x;
  private final double[] v;
  private final double[] bounds;
  private final double[] ahead;
  private final double shrinkage;

  /** The time of the point, from the start of the step. */
  private double origin;

  private double wait;

  /** The coordinate that flips after the wait, or one of the two codes. */
  private int event;

  /**
   * The longest window to bound. It grows when a window runs out and shrinks when a flip is
   * refused. No choice of windows changes the law of the path, so it may adapt for ever.
   */
  private double reach = LONGEST_REACH;

  private long events;
  private int windows;
  private double lastChecked;

  TargetFlow(TargetPoint<M> point, Velocity velocity) {
    this.point = point;
    this.velocity = velocity;
    target = point.target;
    random = point.random;
    uniform = random::uniform;
    x = point.x;
    v = velocity.v;
    bounds = new double[x.length];
    ahead = new double[x.length];
    // A window costs about as much as one refusal for each coordinate.
    shrinkage = 1 - (1 - 1 / GROWTH) / Math.min(x.length, 8);
  }

  /** Draws the next event. Due after any change of the point or the velocity. */
  void plan() {
    M mode = point.mode();
    double toBoundary = target.timeToBoundary(mode, x, v);
    if (toBoundary == 0) {
      expect(BOUNDARY, 0);
      return;
    }
    double window = Math.min(toBoundary, Math.min(reach, target.horizon(mode, x, v)));
    double total = target.rateBounds(mode, x, v, window, bounds);
    double time = total > 0 ? random.exponential() / total : window;
    for (; time < window; time += random.exponential() / total) {
      int i = random.choose(bounds, bounds.length);
      if (flips(i, time, window)) {
        expect(i, time);
        return;
      }
      reach *= shrinkage;
      if (reach < window / 2) {
        expect(NOTHING, time);
        return;
      }
    }
    expect(window == toBoundary ? BOUNDARY : NOTHING, window);
    if (event == NOTHING && window >= reach) {
      reach = Math.min(LONGEST_REACH, reach * GROWTH);
    }
  }

  private void expect(int next, double after) {
    event = next;
    wait = after;
  }

  private boolean flips(int i, double time, double window) {
    move(time, ahead);
    double rate = -v[i] * target.gradient(point.mode(), ahead, i);
    if (GuardedTarget.exceeds(rate, bounds[i])) {
      throw target.fault(
          GuardedTarget.boundBroken(i, window, bounds[i], time, rate), point.mode(), x, v);
    }
    return random.uniform() * bounds[i] < rate;
  }

  private void move(double duration, double[] to) {
    for (int i = 0; i < x.length; i++) {
      to[i] = x[i] + duration * v[i];
    }
  }

  /** Takes every event before a time. */
  void runTo(double time) {
    while (origin + wait < time) {
      move(wait, x);
      origin += wait;
      if (event == BOUNDARY) {
        point.setMode(target.cross(point.mode(), x, v, uniform));
      } else if (event != NOTHING) {
        velocity.flip(event);
      }
      events += event == NOTHING ? 0 : 1;
      if (++windows == WINDOWS_PER_CHECK) {
        requireProgress();
      }
      plan();
    }
  }

  private void requireProgress() {
    if (origin - lastChecked < LEAST_PROGRESS) {
      String cause =
          event == BOUNDARY
              ? "cross never leaves the boundary: timeToBoundary stays at or near 0"
              : "time stands still: horizon is far too short, or rateBound far too high";
      throw target.fault(cause, point.mode(), x, v);
    }
    windows = 0;
    lastChecked = origin;
  }

  /** The coordinates at the time last run to. The array is only on loan. */
  double[] lookAt(double time) {
    move(time - origin, ahead);
    return ahead;
  }

  /**
   * Brings the point to the time last run to. The event drawn is void, and {@link #plan} is due.
   */
  void stopAt(double time) {
    move(time - origin, x);
    origin = time;
  }

  /** Counts time from the end of a step. */
  void endStep(double length) {
    origin -= length;
    windows = 0;
    lastChecked = 0;
  }

  long events() {
    return events;
  }

  void save(StateWriter out) {
    out.putDoubles(origin, wait, reach);
    out.putInts(event);
    out.putLong(events);
  }

  void restore(StateReader in) {
    origin = in.getDouble();
    wait = in.getDouble();
    reach = in.getDouble();
    event = in.getInt();
    events = in.getLong();
    // The target may note here which boundary it is that cross will meet.
    target.timeToBoundary(point.mode(), x, v);
  }
}
