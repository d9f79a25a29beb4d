import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.treezag.custom.MetropolisTarget;
import org.treezag.custom.Proposal;
import org.treezag.custom.Randomness;
import org.treezag.custom.Settings;
import org.treezag.custom.ZigZagTarget;

/**
 * Items have independent standard normal scores x. A judge has ranked them 0, 1, 2, ..., best
 * first, and errs by Mallows's model: each pair in the wrong order multiplies the likelihood by
 * exp(-strictness). The mode is the true order, as the items from the highest score to the lowest.
 */
public final class Ranking implements ZigZagTarget<int[]>, MetropolisTarget<int[]> {
  private final int items;
  private final double strictness;

  /** The upper place of the pair that meets next, which timeToBoundary leaves for cross. */
  private int meeting;

  public Ranking(Settings settings) {
    items = settings.integer("items", 50);
    strictness = settings.number("strictness");
    if (items < 2) {
      throw new IllegalArgumentException("items must be at least 2");
    }
  }

  private int wrongPairs(int[] order) {
    int count = 0;
    for (int low = 1; low < items; low++) {
      for (int high = 0; high < low; high++) {
        count += order[high] > order[low] ? 1 : 0;
      }
    }
    return count;
  }

  // What every sampler needs.

  @Override
  public int dimension() {
    return items;
  }

  @Override
  public int[] start(double[] x, Randomness random) {
    Arrays.setAll(x, i -> random.normal());
    return IntStream.range(0, items)
        .boxed()
        .sorted(Comparator.comparingDouble(item -> -x[item]))
        .mapToInt(item -> item)
        .toArray();
  }

  @Override
  public List<String> statistics() {
    return List.of("wrong_pairs", "favourite_score", "best_score");
  }

  @Override
  public void measure(int[] order, double[] x, double[] values) {
    values[0] = wrongPairs(order);
    values[1] = x[0];
    values[2] = x[order[0]];
  }

  @Override
  public String save(int[] order) {
    return Arrays.stream(order).mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }

  @Override
  public int[] restore(String saved) {
    return Arrays.stream(saved.split(" ")).mapToInt(Integer::parseInt).toArray();
  }

  // For metropolis.

  @Override
  public double logDensity(int[] order, double[] x) {
    double sum = 0;
    for (int place = 0; place < items; place++) {
      if (place > 0 && x[order[place]] > x[order[place - 1]]) {
        return Double.NEGATIVE_INFINITY;
      }
      sum -= x[order[place]] * x[order[place]] / 2;
    }
    return sum - strictness * wrongPairs(order);
  }

  /** Draws one item's score from its prior, and slides it to its new place in a copy. */
  @Override
  public Proposal<int[]> propose(int[] order, double[] x, Randomness random) {
    int place = random.below(items);
    int item = order[place];
    double before = x[item];
    x[item] = random.normal();
    int[] next = order.clone();
    for (; place > 0 && x[next[place - 1]] < x[item]; place--) {
      next[place] = next[place - 1];
    }
    for (; place < items - 1 && x[next[place + 1]] > x[item]; place++) {
      next[place] = next[place + 1];
    }
    next[place] = item;
    return new Proposal<>(next, (x[item] * x[item] - before * before) / 2);
  }

  // For zigzag.

  @Override
  public double gradient(int[] order, double[] x, int i) {
    return -x[i];
  }

  @Override
  public double horizon(int[] order, double[] x, double[] v) {
    return 1;
  }

  /** The rate v x only grows along the motion. */
  @Override
  public double rateBound(int[] order, double[] x, double[] v, int i, double duration) {
    return v[i] * (x[i] + v[i] * duration);
  }

  /** The time until some item is caught by the one below it. */
  @Override
  public double timeToBoundary(int[] order, double[] x, double[] v) {
    double soonest = Double.POSITIVE_INFINITY;
    for (int place = 0; place < items - 1; place++) {
      double gap = x[order[place]] - x[order[place + 1]];
      double closing = v[order[place + 1]] - v[order[place]];
      if (closing > 0 && gap < soonest * closing) {
        soonest = gap / closing;
        meeting = place;
      }
    }
    return soonest;
  }

  /** Two neighbours swap with probability min(1, ratio of densities), or else both turn back. */
  @Override
  public int[] cross(int[] order, double[] x, double[] v, DoubleSupplier uniform) {
    int upper = order[meeting];
    int lower = order[meeting + 1];
    x[lower] = x[upper];
    if (uniform.getAsDouble() < StrictMath.exp(upper < lower ? -strictness : strictness)) {
      order[meeting] = lower;
      order[meeting + 1] = upper;
    } else {
      v[upper] = -v[upper];
      v[lower] = -v[lower];
    }
    return order;
  }
}
