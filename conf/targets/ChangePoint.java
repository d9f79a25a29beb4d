import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.treezag.custom.MetropolisTarget;
import org.treezag.custom.Proposal;
import org.treezag.custom.Randomness;
import org.treezag.custom.Settings;
import org.treezag.custom.SimulatingTarget;
import org.treezag.custom.ZigZagTarget;

/**
 * Events in (0, end) are Poisson, with one rate before a uniformly placed change and another after
 * it. Each rate is gamma(shape, rate). The mode k is the number of events before the change, and
 * the coordinates are the change and the logs of the two rates.
 */
public final class ChangePoint
    implements ZigZagTarget<Integer>, MetropolisTarget<Integer>, SimulatingTarget<Integer> {
  private static final int CHANGE = 0;
  private static final int BEFORE = 1;
  private static final int AFTER = 2;

  private final double end;
  private final double shape;
  private final double rate;
  private double[] events;

  /** Each mode, boxed once, so that crossing a border allocates nothing. */
  private Integer[] modes;

  public ChangePoint(Settings settings) {
    end = settings.number("end");
    shape = settings.number("shape");
    rate = settings.number("rate");
    if (end <= 0 || shape <= 0 || rate <= 0) {
      throw new IllegalArgumentException("end, shape and rate must be above 0");
    }
    observe(settings.isSimulated() ? new double[0] : settings.numbers("events"));
    if (Arrays.stream(events).anyMatch(time -> time <= 0 || time >= end)) {
      throw new IllegalArgumentException("events must lie between 0 and end");
    }
  }

  private void observe(double[] times) {
    events = Arrays.stream(times).sorted().toArray();
    modes = new Integer[events.length + 1];
    Arrays.setAll(modes, k -> k);
  }

  /** The change lies between borders k and k + 1. */
  private double border(int k) {
    return k == 0 ? 0 : k > events.length ? end : events[k - 1];
  }

  private Integer modeAt(double change) {
    int found = Arrays.binarySearch(events, change);
    return modes[found < 0 ? -found - 1 : found];
  }

  // What every sampler needs.

  @Override
  public int dimension() {
    return 3;
  }

  @Override
  public Integer start(double[] x, Randomness random) {
    double overall = log((shape + events.length) / (rate + end));
    x[CHANGE] = end * random.uniform();
    x[BEFORE] = overall + random.normal();
    x[AFTER] = overall + random.normal();
    return modeAt(x[CHANGE]);
  }

  @Override
  public List<String> statistics() {
    return List.of("change", "rate_before", "rate_after");
  }

  @Override
  public void measure(Integer k, double[] x, double[] values) {
    values[0] = x[CHANGE];
    values[1] = exp(x[BEFORE]);
    values[2] = exp(x[AFTER]);
  }

  @Override
  public String save(Integer k) {
    return k.toString();
  }

  @Override
  public Integer restore(String saved) {
    return Integer.valueOf(saved);
  }

  // For metropolis. Given the change, each rate is gamma(count, exposure).

  private double count(int k, int i) {
    return shape + (i == BEFORE ? k : events.length - k);
  }

  private double exposure(double change, int i) {
    return rate + (i == BEFORE ? change : end - change);
  }

  @Override
  public double logDensity(Integer k, double[] x) {
    if (x[CHANGE] < border(k) || x[CHANGE] > border(k + 1)) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = 0;
    for (int i = BEFORE; i <= AFTER; i++) {
      sum += count(k, i) * x[i] - exposure(x[CHANGE], i) * exp(x[i]);
    }
    return sum;
  }

  /** A symmetric step of the change, of any size from a thousandth of the span to all of it. */
  @Override
  public Proposal<Integer> propose(Integer k, double[] x, Randomness random) {
    double size = random.uniform();
    x[CHANGE] += end * (0.001 + size * size) * random.normal();
    return new Proposal<>(modeAt(x[CHANGE]), 0);
  }

  // For zigzag.

  @Override
  public double gradient(Integer k, double[] x, int i) {
    return i == CHANGE
        ? exp(x[AFTER]) - exp(x[BEFORE])
        : count(k, i) - exposure(x[CHANGE], i) * exp(x[i]);
  }

  /** Neither rate changes by more than a factor of e, so the bounds stay close. */
  @Override
  public double horizon(Integer k, double[] x, double[] v) {
    return 1 / Math.max(Math.abs(v[BEFORE]), Math.abs(v[AFTER]));
  }

  /** Each factor of a flip rate is monotone along the motion, so take each at its worse end. */
  @Override
  public double rateBound(Integer k, double[] x, double[] v, int i, double duration) {
    if (i == CHANGE) {
      double before = exp(worst(x[BEFORE], v[BEFORE] * duration, v[i]));
      double after = exp(worst(x[AFTER], v[AFTER] * duration, -v[i]));
      return v[i] * (before - after);
    }
    double change = worst(x[CHANGE], v[CHANGE] * duration, i == BEFORE ? v[i] : -v[i]);
    return v[i] * (exposure(change, i) * exp(x[i] + v[i] * duration) - count(k, i));
  }

  /** The higher end of a shift if the sign is positive, and else the lower. */
  private static double worst(double from, double shift, double sign) {
    return shift * sign > 0 ? from + shift : from;
  }

  @Override
  public double timeToBoundary(Integer k, double[] x, double[] v) {
    return Math.max(0, (border(v[CHANGE] > 0 ? k + 1 : k) - x[CHANGE]) / v[CHANGE]);
  }

  /** The density jumps at an event. Pass with probability min(1, ratio), or else turn back. */
  @Override
  public Integer cross(Integer k, double[] x, double[] v, DoubleSupplier uniform) {
    int next = v[CHANGE] > 0 ? k + 1 : k - 1;
    x[CHANGE] = border(Math.max(k, next));
    double ratio = exp((next - k) * (x[BEFORE] - x[AFTER]));
    if (next >= 0 && next <= events.length && uniform.getAsDouble() < ratio) {
      return modes[next];
    }
    v[CHANGE] = -v[CHANGE];
    return k;
  }

  // For replicates and calibration.

  @Override
  public Integer simulate(double[] x, Randomness random) {
    x[CHANGE] = end * random.uniform();
    DoubleStream.Builder times = DoubleStream.builder();
    for (int i = BEFORE; i <= AFTER; i++) {
      double intensity = random.gamma(shape) / rate;
      x[i] = log(intensity);
      double time = (i == BEFORE ? 0 : x[CHANGE]) + random.exponential() / intensity;
      for (; time < (i == BEFORE ? x[CHANGE] : end); time += random.exponential() / intensity) {
        times.add(time);
      }
    }
    observe(times.build().toArray());
    return modeAt(x[CHANGE]);
  }
}
