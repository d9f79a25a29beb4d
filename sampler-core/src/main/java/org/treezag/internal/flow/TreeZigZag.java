package org.treezag.internal.flow;

import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.tree.RankedTree;

/**
 * The zig-zag process on ranked trees and theta, for every model. It allocates nothing.
 *
 * <p>Time is cut into windows with fixed {@link RateBounds}. Inside one, nothing moves between
 * events: at window time t a coordinate is {@code value + sign * speed * t}, and its next candidate
 * flip comes when {@code clock - ceiling * t} reaches zero. An event changes these for its own
 * coordinate alone. Coordinates are the epochs, then theta.
 */
public final class TreeZigZag {
  private final Position position;
  private final RankedTree tree;
  private final Prior.Sloped prior;
  private final RandomStream random;
  private final EdgePulls pulls;
  private final StepPaths paths;
  private final EpochSpeeds speeds;
  private final RateBounds bounds;
  private final EventQueue queue;
  private final int epochs;

  private final double[] value;
  private final double[] sign;
  private final double[] clock;
  private final double[] ceiling;
  private final int[] due;

  private double thetaSpeed;
  private double horizon;
  private double windowStart;
  private double width;
  private double now;
  private boolean open;
  private long events;
  private long passes;

  /**
   * A process with random directions, which writes its path to {@code paths}.
   *
   * @param dampingTheta 0 for the paper's speeds, or a typical theta to suit the speeds to
   */
  public TreeZigZag(Position position, EdgePulls pulls, StepPaths paths, double dampingTheta) {
    this.position = position;
    this.pulls = pulls;
    this.paths = paths;
    tree = position.tree;
    prior = position.thetaPrior();
    random = position.random;
    epochs = tree.leaves() - 1;
    speeds = new EpochSpeeds(tree.leaves(), dampingTheta);
    bounds = new RateBounds(position, pulls, speeds);
    queue = new EventQueue(epochs + 1);
    value = new double[epochs + 1];
    sign = new double[epochs + 1];
    clock = new double[epochs + 1];
    ceiling = new double[epochs + 1];
    due = new int[epochs];
    for (int i = 0; i <= epochs; i++) {
      sign[i] = random.coin() ? 1 : -1;
      clock[i] = random.exponential();
    }
  }

  /** Starts a stretch of process time from the position. A speed of 0 holds theta still. */
  public void start(double duration, double speedOfTheta) {
    horizon = duration;
    thetaSpeed = speedOfTheta;
    windowStart = 0;
    paths.start(position.theta(), tree.height(tree.root()), tree.length());
    load();
  }

  /** Goes on from the position, which another move has changed since the last {@link #runTo}. */
  public void resume() {
    for (int i = 0; i <= epochs; i++) {
      clock[i] -= ceiling[i] * now;
    }
    windowStart += now;
    bounds.expectJumps();
    load();
  }

  /** Runs to a time in the stretch and updates the position. Stopping does not alter the path. */
  public void runTo(double time) {
    while (true) {
      if (!open) {
        openWindow();
      }
      double target = time - windowStart;
      double until = Math.min(target, width);
      while (open && queue.firstTime() < until) {
        now = queue.firstTime();
        handle(queue.removeFirst());
      }
      if (open) {
        now = until;
        if (target > width) {
          closeWindow();
        } else {
          break;
        }
      }
    }
    if (time < horizon) {
      updatePosition();
    } else {
      closeWindow();
    }
    position.afterMove();
  }

  /** The number of flips and boundary crossings so far. */
  public long events() {
    return events;
  }

  /** The number of passes over the tree so far, for bounds or for exact rates. */
  public long passes() {
    return passes;
  }

  private void load() {
    double below = 0;
    double heightSlope = 0;
    double halfLengthSlope = 0;
    for (int r = 0; r < epochs; r++) {
      double height = tree.height(tree.merger(r));
      value[r] = height - below;
      below = height;
      heightSlope += sign[r] * speeds.speed[r];
      halfLengthSlope += sign[r] * speeds.halfLengthSpeed[r];
    }
    value[epochs] = position.theta();
    paths.height().jump(windowStart, below, heightSlope);
    paths.length().jump(windowStart, tree.length(), 2 * halfLengthSlope);
    paths.theta().jump(windowStart, position.theta(), sign[epochs] * thetaSpeed);
    bounds.reset();
    now = 0;
    open = false;
  }

  private void openWindow() {
    double halfLength = paths.length().valueAt(windowStart) / 2;
    double w = bounds.open(value[epochs], thetaSpeed, halfLength, horizon - windowStart);
    width = w;
    open = true;
    passes++;
    queue.clear();
    for (int i = 0, count = findDue(w); i < count; i++) {
      schedule(due[i]);
    }
    ceiling[epochs] = ceilingOf(epochs);
    schedule(epochs);
  }

  /** Sets the epochs' ceilings, and lists those with an event in the window, without branching. */
  private int findDue(double w) {
    int count = 0;
    for (int r = 0; r < epochs; r++) {
      double rate = ceilingOf(r);
      ceiling[r] = rate;
      long clockLeft = Double.doubleToRawLongBits(clock[r] - rate * w);
      long valueLeft = Double.doubleToRawLongBits(value[r] + sign[r] * speeds.speed[r] * w);
      due[count] = r;
      count += (int) ((clockLeft | valueLeft) >>> 63);
    }
    return count;
  }

  private void closeWindow() {
    double t = now;
    double height = 0;
    for (int r = 0; r < epochs; r++) {
      value[r] = Math.abs(value[r] + sign[r] * speeds.speed[r] * t);
      clock[r] -= ceiling[r] * t;
      height += value[r];
      tree.setHeight(tree.merger(r), height);
    }
    position.setTheta(theta());
    value[epochs] = position.theta();
    clock[epochs] -= ceiling[epochs] * t;
    windowStart += t;
    now = 0;
    open = false;
  }

  private void updatePosition() {
    double height = 0;
    for (int r = 0; r < epochs; r++) {
      height += Math.abs(value[r] + sign[r] * speeds.speed[r] * now);
      tree.setHeight(tree.merger(r), height);
    }
    position.setTheta(theta());
  }

  private double theta() {
    double theta = value[epochs] + sign[epochs] * thetaSpeed * now;
    return Math.max(prior.lowest(), Math.min(prior.highest(), theta));
  }

  private double speed(int i) {
    return i < epochs ? speeds.speed[i] : thetaSpeed;
  }

  private double ceilingOf(int i) {
    double bound = sign[i] * bounds.middle[i] + bounds.radius[i];
    return (bound + Math.abs(bound)) / 2;
  }

  /** Queues a coordinate's next candidate as i, or its arrival at a boundary as ~i. */
  private void schedule(int i) {
    double candidate = (Math.abs(clock[i]) + Double.MIN_NORMAL) / ceiling[i];
    double arrival;
    if (i < epochs) {
      // Dividing by 1 - sign sends a growing epoch's arrival to infinity without a branch.
      arrival = 2 * (Math.abs(value[i]) + Double.MIN_NORMAL) / ((1 - sign[i]) * speeds.speed[i]);
    } else {
      double end = sign[i] < 0 ? prior.lowest() : prior.highest();
      arrival = Math.abs(end - value[i]) / thetaSpeed;
    }
    if (arrival < candidate) {
      if (arrival < width) {
        queue.add(arrival, ~i);
      }
    } else if (candidate < width) {
      queue.add(candidate, i);
    }
  }

  private void handle(int event) {
    int i = event < 0 ? ~event : event;
    double clockLeft;
    boolean boundsHold = true;
    if (event < 0) {
      clockLeft = clock[i] - ceiling[i] * now;
      boundsHold = i == 0 || i == epochs || cross(i);
      flip(i);
    } else {
      clockLeft = random.exponential();
      if (isUnderRate(i, random.uniform() * ceiling[i])) {
        flip(i);
      }
    }
    ceiling[i] = ceilingOf(i);
    clock[i] = clockLeft + ceiling[i] * now;
    if (boundsHold) {
      schedule(i);
    } else {
      closeWindow();
    }
  }

  private void flip(int i) {
    double turn = -2 * sign[i] * speed(i);
    sign[i] = -sign[i];
    value[i] -= turn * now;
    events++;
    if (i < epochs) {
      paths.height().bend(windowStart + now, turn);
      paths.length().bend(windowStart + now, turn * (epochs + 1 - i));
    } else {
      paths.theta().bend(windowStart + now, turn);
    }
  }

  /** Swaps or pivots the mergers at the two ends of an empty epoch. False ends the window. */
  private boolean cross(int epoch) {
    int lower = tree.merger(epoch - 1);
    int upper = tree.merger(epoch);
    double left = width - now;
    if (tree.parent(lower) == upper) {
      int lowered = tree.sibling(lower);
      int lifted = tree.pivot(lower, random.coin());
      return bounds.exchange(epoch, lifted, lowered, left) && pulls.isFixedCounts();
    }
    tree.swapRanks(lower, upper);
    boolean holds = bounds.exchange(epoch, upper, lower, left);
    holds &= bounds.exchange(epoch, tree.child(lower, 0), tree.child(upper, 0), left);
    holds &= bounds.exchange(epoch, tree.child(lower, 1), tree.child(upper, 1), left);
    return holds;
  }

  /** The thinning decision, made from the lower bound when that is enough. */
  private boolean isUnderRate(int i, double level) {
    if (level < sign[i] * bounds.middle[i] - bounds.radius[i]) {
      return true;
    }
    if (i == epochs) {
      double known = thetaUphillWithoutPull();
      if (level < sign[i] * (known - thetaSpeed * bounds.thetaPull(sign[i] > 0))) {
        return true;
      }
      if (level >= sign[i] * (known - thetaSpeed * bounds.thetaPull(sign[i] < 0))) {
        return false;
      }
    }
    passes++;
    updatePosition();
    return level < sign[i] * verifiedUphill(i);
  }

  private double thetaUphillWithoutPull() {
    double halfLength = paths.length().valueAt(windowStart + now) / 2;
    return thetaSpeed * (pulls.intensity() * halfLength - prior.slope(theta()));
  }

  /** A coordinate's exact signed rate at the updated position, checked against its bounds. */
  double verifiedUphill(int i) {
    double theta = position.theta();
    double uphill =
        i < epochs
            ? speeds.pairSpeed[i]
                + speeds.halfLengthSpeed[i] * pulls.intensity() * theta
                - speeds.speed[i] * pulls.epochPull(i, theta)
            : thetaUphillWithoutPull() - thetaSpeed * pulls.thetaPull(theta);
    bounds.verify(i, uphill, speed(i));
    return uphill;
  }

  /** Saves the process between two stretches. */
  public void save(StateWriter out) {
    out.putDoubles(sign);
    out.putDoubles(clock);
    out.putLong(events);
    out.putLong(passes);
    bounds.save(out);
  }

  public void restore(StateReader in) {
    in.fill(sign);
    in.fill(clock);
    events = in.getLong();
    passes = in.getLong();
    bounds.restore(in);
  }
}
