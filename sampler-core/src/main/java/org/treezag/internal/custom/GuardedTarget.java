package org.treezag.internal.custom;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treezag.custom.CustomTarget;
import org.treezag.custom.DensityTarget;
import org.treezag.custom.MetropolisTarget;
import org.treezag.custom.Proposal;
import org.treezag.custom.Randomness;
import org.treezag.custom.SimulatingTarget;
import org.treezag.custom.ZigZagTarget;

/**
 * Every call into a user's target. Whatever it throws, and any answer that cannot be right, becomes
 * a {@link TargetFault}. The calls that the zig-zag makes use no lambdas, so as to allocate
 * nothing.
 */
class GuardedTarget<M> {
  /** How far rounding may take a rate over its bound, or a point past its boundary. */
  private static final double TOLERANCE = 1e-9;

  private static final Set<String> RESERVED = Set.of("state", "log_posterior");

  private static final int LONGEST_MODE = 300;
  private static final int MOST_COORDINATES = 64;

  private final CustomTarget<M> target;

  // Cast once: repeated casts of one object to different interfaces are slow.
  private final @Nullable ZigZagTarget<M> zigZag;
  private final @Nullable DensityTarget<M> density;

  final int dimension;
  final List<String> statistics;

  GuardedTarget(CustomTarget<M> target) {
    this.target = target;
    zigZag = target instanceof ZigZagTarget<M> known ? known : null;
    density = target instanceof DensityTarget<M> known ? known : null;
    dimension = call(target, "dimension", target::dimension);
    if (dimension < 0) {
      throw new TargetFault("dimension returned " + dimension, null);
    }
    statistics = call(target, "statistics", () -> List.copyOf(target.statistics()));
    requireUsable(statistics);
  }

  private static void requireUsable(List<String> names) {
    if (names.isEmpty()) {
      throw new TargetFault("statistics returned no names, so nothing would be recorded", null);
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
        throw new TargetFault(
            "statistics returned a name that is blank, or holds a tab or a line break", null);
      }
      if (RESERVED.contains(name)) {
        throw new TargetFault(
            "statistics returned the name '" + name + "', which logs have a column for already",
            null);
      }
      // Logs write a space as an underscore.
      if (!seen.add(name.replace(' ', '_'))) {
        throw new TargetFault("statistics returned the name '" + name + "' twice", null);
      }
    }
  }

  private static <T> T call(CustomTarget<?> target, String method, Supplier<T> body) {
    T result;
    try {
      result = body.get();
    } catch (Throwable e) {
      throw new TargetFault(threw(target, method, e), e);
    }
    if (result == null) {
      throw new TargetFault(method + " returned null", null);
    }
    return result;
  }

  /** Running out of memory is no mistake of the target's: the chain may go on with more. */
  private static String threw(CustomTarget<?> target, String method, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError error) {
      throw error;
    }
    return method + " threw " + TargetFault.describe(thrown, target.getClass());
  }

  private TargetFault thrown(String method, Throwable thrown, M mode, double[] x) {
    return new TargetFault(threw(target, method, thrown) + at(mode, x), thrown);
  }

  final TargetFault fault(String what, M mode, double[] x) {
    return new TargetFault(what + at(mode, x), null);
  }

  final TargetFault fault(String what, M mode, double[] x, double[] v) {
    return new TargetFault(what + at(mode, x) + ", v = " + shown(v), null);
  }

  private String at(M mode, double[] x) {
    String text;
    try {
      text = save(mode);
    } catch (TargetFault unsaved) {
      text = "?";
    }
    return "; at mode '" + cut(text) + "', x = " + shown(x);
  }

  private static String cut(String mode) {
    return mode.length() > LONGEST_MODE ? mode.substring(0, LONGEST_MODE) + "..." : mode;
  }

  private static String shown(double[] values) {
    return Arrays.stream(values)
        .limit(MOST_COORDINATES)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(", ", "[", values.length > MOST_COORDINATES ? ", ...]" : "]"));
  }

  final boolean hasDensity() {
    return density != null;
  }

  final M start(double[] x, Randomness random) {
    Arrays.fill(x, 0);
    return drawn("start", x, () -> target.start(x, random));
  }

  final M simulate(double[] x, Randomness random) {
    return drawn("simulate", x, () -> ((SimulatingTarget<M>) target).simulate(x, random));
  }

  private M drawn(String method, double[] x, Supplier<M> draw) {
    M mode = call(target, method, draw);
    if (!Arrays.stream(x).allMatch(Double::isFinite)) {
      throw fault(method + " gave a coordinate that is not finite", mode, x);
    }
    if (hasDensity() && logDensity(mode, x) == Double.NEGATIVE_INFINITY) {
      throw fault(method + " gave a point where logDensity is minus infinity", mode, x);
    }
    return mode;
  }

  final String save(M mode) {
    return call(target, "save", () -> target.save(mode));
  }

  final M restore(String saved) {
    return call(target, "restore of '" + cut(saved) + "'", () -> target.restore(saved));
  }

  void measure(M mode, double[] x, double[] values) {
    Arrays.fill(values, 0);
    try {
      target.measure(mode, x, values);
    } catch (Throwable e) {
      throw thrown("measure", e, mode, x);
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw fault("measure left " + statistics.get(i) + " at " + values[i], mode, x);
      }
    }
  }

  double logDensity(M mode, double[] x) {
    double value;
    try {
      value = Objects.requireNonNull(density).logDensity(mode, x);
    } catch (Throwable e) {
      throw thrown("logDensity", e, mode, x);
    }
    if (!(value < Double.POSITIVE_INFINITY)) {
      throw fault("logDensity returned " + value, mode, x);
    }
    return value;
  }

  /** Leaves x as it is, and fills {@code proposed}. */
  Proposal<M> propose(M mode, double[] x, double[] proposed, Randomness random) {
    System.arraycopy(x, 0, proposed, 0, dimension);
    Proposal<M> proposal;
    try {
      proposal = ((MetropolisTarget<M>) target).propose(mode, proposed, random);
    } catch (Throwable e) {
      throw thrown("propose", e, mode, x);
    }
    if (proposal == null || proposal.mode() == null) {
      throw fault("propose returned null for its proposal or its mode", mode, x);
    }
    if (Double.isNaN(proposal.logHastings()) || hasNaN(proposed)) {
      throw fault("propose gave NaN for logHastings or a coordinate", mode, x);
    }
    return proposal;
  }

  private static boolean hasNaN(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  private ZigZagTarget<M> zigZag() {
    return Objects.requireNonNull(zigZag);
  }

  double gradient(M mode, double[] x, int i) {
    double value;
    try {
      value = zigZag().gradient(mode, x, i);
    } catch (Throwable e) {
      throw thrown("gradient in coordinate " + i, e, mode, x);
    }
    if (!Double.isFinite(value)) {
      throw fault("gradient in coordinate " + i + " returned " + value, mode, x);
    }
    return value;
  }

  final double horizon(M mode, double[] x, double[] v) {
    double value;
    try {
      value = zigZag().horizon(mode, x, v);
    } catch (Throwable e) {
      throw thrown("horizon", e, mode, x);
    }
    if (!(value > 0)) {
      throw fault("horizon returned " + value + ", and must be above 0", mode, x, v);
    }
    return value;
  }

  double timeToBoundary(M mode, double[] x, double[] v) {
    double value;
    try {
      value = zigZag().timeToBoundary(mode, x, v);
    } catch (Throwable e) {
      throw thrown("timeToBoundary", e, mode, x);
    }
    if (!(value >= -TOLERANCE)) {
      throw fault("timeToBoundary returned " + value + ", and must be at least 0", mode, x, v);
    }
    return value > 0 ? value : 0;
  }

  /**
   * Fills in every coordinate's bound, and returns their sum. The trial overrides this and not the
   * call in the loop, which a second implementation would keep the JIT from inlining.
   */
  double rateBounds(M mode, double[] x, double[] v, double duration, double[] bounds) {
    double total = 0;
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = rateBound(mode, x, v, i, duration);
      total += bounds[i];
    }
    return total;
  }

  /** At least 0. */
  final double rateBound(M mode, double[] x, double[] v, int i, double duration) {
    double value;
    try {
      value = zigZag().rateBound(mode, x, v, i, duration);
    } catch (Throwable e) {
      throw thrown("rateBound in coordinate " + i, e, mode, x);
    }
    if (!(value < Double.POSITIVE_INFINITY)) {
      throw fault(boundReturned(i, duration, value), mode, x, v);
    }
    return value > 0 ? value : 0;
  }

  static boolean exceeds(double rate, double bound) {
    return rate > bound + TOLERANCE * (1 + bound);
  }

  static String boundBroken(int i, double duration, double bound, double time, double rate) {
    return boundReturned(i, duration, bound)
        + ", but the rate -v[i] * gradient is "
        + rate
        + " after "
        + time;
  }

  private static String boundReturned(int i, double duration, double bound) {
    return "rateBound in coordinate "
        + i
        + " for a duration of "
        + duration
        + " returned "
        + (bound == 0 ? "0 or less" : bound);
  }

  M cross(M mode, double[] x, double[] v, DoubleSupplier uniform) {
    M next;
    try {
      next = zigZag().cross(mode, x, v, uniform);
    } catch (Throwable e) {
      throw thrown("cross", e, mode, x);
    }
    if (next == null || hasNaN(x) || hasNaN(v)) {
      throw fault("cross returned null, or left a NaN", mode, x, v);
    }
    return next;
  }
}
