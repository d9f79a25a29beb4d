package org.treezag.internal.mutation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.parameter.Component;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.prior.Prior;
import org.treezag.internal.text.Numbers;
import org.treezag.model.Model;

/** What mutations do to a site, and how their rate varies from site to site. */
public final class SiteModel extends Component {
  private static final List<String> PAIRS = List.of("ac", "ag", "at", "cg", "ct", "gt");

  public final Parameter kappa;
  public final Parameter shape;
  public final Parameter invariant;

  /** The shares of A, C, G and T, under hky and gtr. */
  public final List<Parameter> frequencies;

  /** The exchange rates of AC, AG, AT, CG, CT and GT, under gtr. */
  public final List<Parameter> exchanges;

  private final int gammaCategories;
  private final boolean sampledMatrix;
  private JumpProcess process;
  private long processVersion = -1;
  private SiteRates rates = new SiteRates(new double[] {1}, false, 0);
  private long ratesVersion = -1;
  private double[] gammaRates = {1};
  private double gammaShape = Double.NaN;

  /** The site model of a model whose defaults have been written out. */
  public SiteModel(Model model) {
    kappa = add(model, "kappa", 1);
    frequencies = addShares(model, "frequencies", "freq_", List.of("a", "c", "g", "t"));
    exchanges = addShares(model, "rates", "rate_", PAIRS);
    sampledMatrix = !sampled().isEmpty();
    shape = add(model, "gamma-shape", 1);
    invariant = add(model, "invariant", 0);
    gammaCategories =
        model.value("gamma-shape").isEmpty()
            ? 1
            : Integer.parseInt(model.value("gamma-categories").orElse("4"));
    process = new JumpProcess(model.mutations());
  }

  private List<Parameter> addShares(Model model, String key, String prefix, List<String> names) {
    Optional<String> text = model.value(key);
    if (text.isEmpty()) {
      return List.of();
    }
    Prior prior = priorOf(model, key);
    double[] values =
        prior == null
            ? Numbers.split(key, text.get())
            : DoubleStream.generate(() -> 1).limit(names.size()).toArray();
    List<Parameter> shares = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      shares.add(add(prefix + names.get(i), prior, values[i]));
    }
    normalise(shares);
    return List.copyOf(shares);
  }

  /** Divides some shares by their sum. */
  public static void normalise(List<Parameter> shares) {
    double sum = 0;
    for (Parameter share : shares) {
      sum += share.value();
    }
    for (Parameter share : shares) {
      share.set(share.value() / sum);
    }
  }

  /** Whether kappa, the frequencies or the exchange rates are sampled. */
  public boolean hasSampledMatrix() {
    return sampledMatrix;
  }

  /** Whether relabelling the states leaves the model unchanged, at every value that it may take. */
  public boolean isSymmetric() {
    return !sampledMatrix && process.isSymmetric();
  }

  /**
   * The rates of hky or gtr from each base to each, row by row, at one substitution per unit of
   * time.
   */
  public double[] rateMatrix() {
    double[] q = new double[16];
    double substitutions = 0;
    int pair = 0;
    for (int a = 0; a < 4; a++) {
      for (int b = a + 1; b < 4; b++) {
        double exchange =
            !exchanges.isEmpty() ? exchanges.get(pair++).value() : b == a + 2 ? kappa.value() : 1;
        q[4 * a + b] = exchange * frequencies.get(b).value();
        q[4 * b + a] = exchange * frequencies.get(a).value();
        q[5 * a] -= q[4 * a + b];
        q[5 * b] -= q[4 * b + a];
        substitutions += 2 * frequencies.get(a).value() * q[4 * a + b];
      }
    }
    for (int i = 0; i < q.length; i++) {
      q[i] /= substitutions;
    }
    return q;
  }

  /** The jumps of a site at the present values. */
  public JumpProcess process() {
    if (sampledMatrix && processVersion != version()) {
      processVersion = version();
      double[] root = new double[4];
      Arrays.setAll(root, a -> frequencies.get(a).value());
      process = new JumpProcess(rateMatrix(), root);
    }
    return process;
  }

  /**
   * The rate of the very change at the very site of a typical mutation, as a share of a site's mean
   * rate.
   */
  public double repeatRate() {
    JumpProcess now = process();
    int states = now.states();
    double squares = 0;
    double sum = 0;
    for (int i = 0; i < states * states; i++) {
      double rate = i / states == i % states ? 0 : now.jumps()[i];
      sum += now.root()[i / states] * rate;
      squares += now.root()[i / states] * rate * rate;
    }
    double siteSquares = 0;
    for (int c = 0; c < rates().categories(); c++) {
      siteSquares += rates.weight(c) * rates.rate(c) * rates.rate(c);
    }
    return now.intensity() * squares / sum * siteSquares;
  }

  /** The categories of sites at the present values. Their number never changes. */
  public SiteRates rates() {
    if (ratesVersion != version()) {
      ratesVersion = version();
      if (gammaCategories > 1 && gammaShape != shape.value()) {
        gammaShape = shape.value();
        gammaRates = GammaRates.of(gammaShape, gammaCategories);
      }
      rates =
          new SiteRates(
              gammaRates, invariant.isSampled() || invariant.value() > 0, invariant.value());
    }
    return rates;
  }

  @Override
  public void drawFromPrior(RandomStream random) {
    super.drawFromPrior(random);
    Stream.of(frequencies, exchanges)
        .filter(shares -> shares.stream().anyMatch(Parameter::isSampled))
        .forEach(SiteModel::normalise);
  }
}
