package org.treezag.internal.flow;

import java.util.Arrays;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.posterior.PullBox;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.tree.RankedTree;

/**
 * Bounds on every flip rate that hold through one window of time, whatever flips occur in it.
 *
 * <p>A coordinate's <em>uphill</em> is its speed times the derivative of minus the log density, so
 * its flip rate is the positive part of its sign times its uphill. Each uphill lies within {@link
 * #radius} of {@link #middle}. Coordinates are the epochs, then theta.
 */
final class RateBounds {
  /** How many exact rates cost as much as one window's bounds, when the counts are known. */
  private static final double EXACT_RATES_FROM_COUNTS = 6;

  /** The same, when both need pruning. */
  private static final double EXACT_RATES_BY_PRUNING = 1.7;

  /** The share of its distance to a pole of the rates that anything may travel in a window. */
  private static final double POLE_SHARE = 0.85;

  private static final double WIDEST = 0.5;

  /** Rounding may put a rate outside its bounds by this share of the terms that were summed. */
  private static final double TOLERANCE = 1e-9;

  final double[] middle;
  final double[] radius;

  private final RankedTree tree;
  private final Prior.Sloped prior;
  private final EdgePulls pulls;
  private final EpochSpeeds speeds;
  private final PullBox box;
  private final int epochs;

  /** By list position: each pulling edge's length, and the greatest speed that it may reach. */
  private final double[] lengths;

  private final double[] lengthSpeeds;

  /** By node: how much further an edge may move than its present span would take it. */
  private final double[] slack;

  private double totalPull;
  private double suggestedWidth = WIDEST / 16;

  RateBounds(Position position, EdgePulls pulls, EpochSpeeds speeds) {
    tree = position.tree;
    prior = position.thetaPrior();
    this.pulls = pulls;
    this.speeds = speeds;
    epochs = tree.leaves() - 1;
    box = new PullBox(tree.nodes());
    middle = new double[epochs + 1];
    radius = new double[epochs + 1];
    lengths = new double[tree.nodes()];
    lengthSpeeds = new double[tree.nodes()];
    slack = new double[tree.nodes()];
  }

  /** Notes that a jump ended a window. The next may end early too, so tight bounds pay better. */
  void expectJumps() {
    suggestedWidth *= pulls.isFixedCounts() ? 1 : 0.6;
  }

  /** Forgets which edges pulled, after something else has moved the tree. */
  void reset() {
    Arrays.fill(box.pullMiddle, 0);
    Arrays.fill(box.pullRadius, 0);
    Arrays.fill(slack, Double.POSITIVE_INFINITY);
  }

  /**
   * Bounds the rates from the tree's present heights. The window's width trades the cost of this
   * pass against the cost of exact rates, and has no effect on the process.
   *
   * @return the width, at most {@code limit}
   */
  double open(double theta, double thetaSpeed, double halfLength, double limit) {
    double width = Math.min(Math.min(limit, suggestedWidth), measureEdges());
    if (prior.lowest() == 0 && (pulls.needsMutations() || prior.powerAtZero() > 0)) {
      width = Math.min(width, POLE_SHARE * theta / thetaSpeed);
    }
    double cap = Math.min(WIDEST, 2 * suggestedWidth);
    double aim = pulls.isFixedCounts() ? EXACT_RATES_FROM_COUNTS : EXACT_RATES_BY_PRUNING;
    double undecided = boundPulls(theta, thetaSpeed, width);
    while (!(undecided <= 5 * aim)) {
      width *= undecided < 16 * aim ? Math.sqrt(aim / undecided) : 0.4;
      if (!(width > 0)) {
        throw new IllegalStateException("the flip rates have no finite bound at theta " + theta);
      }
      cap = 1.5 * width;
      undecided = boundPulls(theta, thetaSpeed, width);
    }
    suggestedWidth = undecided > 0 ? Math.min(cap, width * Math.sqrt(aim / undecided)) : cap;
    spreadOverEpochs();
    boundTheta(thetaSpeed, halfLength, width);
    return width;
  }

  /** Returns the widest window that keeps edges with fixed counts clear of zero length. */
  private double measureEdges() {
    double tightestLength = 1;
    double tightestSpeed = 0;
    for (int i = 0, count = pulls.edges(); i < count; i++) {
      int edge = pulls.edge(i);
      int top = tree.rank(tree.parent(edge)) + 1;
      double length = tree.edgeLength(edge);
      double speed =
          speeds.heightSpeed[top]
              - speeds.heightSpeed[tree.rank(edge) + 1]
              + speeds.spareSpeed[top];
      lengths[i] = length;
      lengthSpeeds[i] = speed;
      if (length * tightestSpeed < tightestLength * speed) {
        tightestLength = length;
        tightestSpeed = speed;
      }
    }
    return pulls.isFixedCounts() ? POLE_SHARE * tightestLength / tightestSpeed : WIDEST;
  }

  /** Returns about how many candidates would fall between the bounds. */
  private double boundPulls(double theta, double thetaSpeed, double width) {
    int count = pulls.edges();
    for (int i = 0; i < count; i++) {
      int edge = pulls.edge(i);
      double shortest = lengths[i] - width * lengthSpeeds[i];
      box.shortest[edge] = (shortest + Math.abs(shortest)) / 2;
      box.longest[edge] = lengths[i] + width * lengthSpeeds[i];
      slack[edge] = width * speeds.spareSpeed[tree.rank(tree.parent(edge)) + 1];
    }
    box.thetaLow = Math.max(prior.lowest(), theta - width * thetaSpeed);
    box.thetaHigh = Math.min(prior.highest(), theta + width * thetaSpeed);
    pulls.bound(box);
    double band = pulls.intensity() * (box.thetaHigh - box.thetaLow) / 2;
    band *= speeds.halfTreeLengthSpeed;
    if (thetaSpeed > 0) {
      double slopes =
          prior.greatestSlope(box.thetaLow, box.thetaHigh)
              - prior.leastSlope(box.thetaLow, box.thetaHigh);
      band += thetaSpeed * (box.thetaPullHigh - box.thetaPullLow + slopes) / 2;
    }
    for (int i = 0; i < count; i++) {
      band += box.pullRadius[pulls.edge(i)] * lengthSpeeds[i];
    }
    return band * width;
  }

  /** Adds each edge's pull to the epochs that it spans, through a difference array. */
  private void spreadOverEpochs() {
    Arrays.fill(middle, 0);
    Arrays.fill(radius, 0);
    double total = 0;
    for (int i = 0, count = pulls.edges(); i < count; i++) {
      int edge = pulls.edge(i);
      int first = tree.rank(edge) + 1;
      int past = tree.rank(tree.parent(edge)) + 1;
      middle[first] += box.pullMiddle[edge];
      middle[past] -= box.pullMiddle[edge];
      radius[first] += box.pullRadius[edge];
      radius[past] -= box.pullRadius[edge];
      total += box.pullMiddle[edge];
    }
    totalPull = total;
    double thetaMiddle = pulls.intensity() * (box.thetaHigh + box.thetaLow) / 2;
    double thetaRadius = pulls.intensity() * (box.thetaHigh - box.thetaLow) / 2;
    double pullMiddle = 0;
    double pullRadius = 0;
    for (int r = 0; r < epochs; r++) {
      pullMiddle += middle[r];
      pullRadius += radius[r];
      middle[r] =
          speeds.pairSpeed[r]
              + speeds.halfLengthSpeed[r] * thetaMiddle
              - speeds.speed[r] * pullMiddle;
      radius[r] = speeds.halfLengthSpeed[r] * thetaRadius + speeds.speed[r] * pullRadius;
    }
  }

  private void boundTheta(double speed, double halfLength, double width) {
    middle[epochs] = 0;
    radius[epochs] = 0;
    if (speed > 0) {
      double high = box.thetaPullHigh + prior.greatestSlope(box.thetaLow, box.thetaHigh);
      double low = box.thetaPullLow + prior.leastSlope(box.thetaLow, box.thetaHigh);
      double lengthRadius = width * speeds.halfTreeLengthSpeed;
      middle[epochs] = speed * (pulls.intensity() * halfLength - (high + low) / 2);
      radius[epochs] = speed * (pulls.intensity() * lengthRadius + (high - low) / 2);
    }
  }

  /** The least or the greatest that theta's pull can be in this window. */
  double thetaPull(boolean greatest) {
    return greatest ? box.thetaPullHigh : box.thetaPullLow;
  }

  /**
   * Notes that one edge has begun to span an epoch and another has ceased to.
   *
   * @return whether the first edge's range of lengths still holds for the time left
   */
  boolean exchange(int epoch, int entering, int leaving, double timeLeft) {
    double speed = speeds.speed[epoch];
    middle[epoch] -= speed * (box.pullMiddle[entering] - box.pullMiddle[leaving]);
    radius[epoch] += speed * (box.pullRadius[entering] - box.pullRadius[leaving]);
    slack[leaving] += speed * timeLeft;
    slack[entering] -= speed * timeLeft;
    return slack[entering] >= 0;
  }

  /** Fails if an exact uphill is outside its bounds by more than rounding can explain. */
  void verify(int coordinate, double uphill, double speed) {
    double terms = 1 + Math.abs(middle[coordinate]) + speed * (totalPull + box.thetaHigh);
    terms += coordinate == epochs ? speed * box.thetaPullHigh : 0;
    if (!(Math.abs(uphill - middle[coordinate]) <= radius[coordinate] + TOLERANCE * terms)) {
      throw new IllegalStateException(
          "thinning bound violated: coordinate "
              + coordinate
              + " has signed rate "
              + uphill
              + ", outside "
              + middle[coordinate]
              + " +- "
              + radius[coordinate]);
    }
  }

  void save(StateWriter out) {
    out.putDoubles(suggestedWidth);
  }

  void restore(StateReader in) {
    suggestedWidth = in.getDouble();
  }
}
