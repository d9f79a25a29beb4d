package org.treezag.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;

/** How sequences change along the branches of a genealogy. Immutable. */
public final class MutationModel {
  private static final String INFINITE_SITES = "infinite-sites";
  private static final int BASES = 4;
  private static final int BASE_PAIRS = 6;

  private final String text;
  private final Alphabet alphabet;
  private final double[][] rates;
  private final double[] stationary;

  private MutationModel(String text, Alphabet alphabet, double[][] rates, double[] stationary) {
    this.text = text;
    this.alphabet = alphabet;
    this.rates = rates;
    this.stationary = stationary;
  }

  /** Every mutation turns a new site from 0 to 1. */
  public static MutationModel infiniteSites() {
    return new MutationModel(
        INFINITE_SITES, Alphabet.BINARY, new double[][] {{-1, 1}, {0, 0}}, new double[] {1, 0});
  }

  /** Every mutation flips a site between 0 and 1. */
  public static MutationModel twoState() {
    return new MutationModel(
        "two-state", Alphabet.BINARY, new double[][] {{-1, 1}, {1, -1}}, new double[] {0.5, 0.5});
  }

  /** DNA with equal rates and frequencies. */
  public static MutationModel jc69() {
    return reversible(
        "jc69", new double[] {1, 1, 1, 1, 1, 1}, new double[] {0.25, 0.25, 0.25, 0.25});
  }

  /** DNA whose transitions are {@code kappa} times as fast. Frequencies are of A, C, G, T. */
  public static MutationModel hky(double kappa, double[] frequencies) {
    if (!(kappa > 0) || Double.isInfinite(kappa)) {
      throw new BadInputException("kappa must be a positive number, not " + Numbers.join(kappa));
    }
    String text = "hky(" + Numbers.join(kappa) + "; " + Numbers.join(frequencies) + ")";
    return reversible(text, new double[] {1, kappa, 1, 1, kappa, 1}, frequencies);
  }

  /** Reversible DNA. Rates are of AC, AG, AT, CG, CT, GT, and frequencies of A, C, G, T. */
  public static MutationModel gtr(double[] rates, double[] frequencies) {
    if (rates.length != BASE_PAIRS
        || !Arrays.stream(rates).allMatch(rate -> rate >= 0 && Double.isFinite(rate))) {
      throw new BadInputException(
          "rates must be 6 numbers, none negative (AC, AG, AT, CG, CT, GT), not "
              + Numbers.join(rates));
    }
    String text = "gtr(" + Numbers.join(rates) + "; " + Numbers.join(frequencies) + ")";
    return reversible(text, rates, frequencies);
  }

  private static MutationModel reversible(String text, double[] exchanges, double[] frequencies) {
    double[] pi = JumpMatrices.probabilities(frequencies, BASES, "frequencies");
    if (Arrays.stream(pi).anyMatch(frequency -> frequency == 0)) {
      throw new BadInputException("frequencies must all be above 0: " + Numbers.join(frequencies));
    }
    double[][] rates = new double[BASES][BASES];
    double substitutions = 0;
    int pair = 0;
    for (int a = 0; a < BASES; a++) {
      for (int b = a + 1; b < BASES; b++) {
        rates[a][b] = exchanges[pair] * pi[b];
        rates[b][a] = exchanges[pair] * pi[a];
        substitutions += 2 * pi[a] * rates[a][b];
        pair++;
      }
    }
    JumpMatrices.requireIrreducible(rates, Alphabet.DNA, "the chain given by rates");
    for (double[] row : rates) {
      for (int b = 0; b < BASES; b++) {
        row[b] /= substitutions;
      }
    }
    return new MutationModel(text, Alphabet.DNA, JumpMatrices.balanced(rates), pi);
  }

  /** Each mutation draws a site's new state from a row of the stochastic matrix {@code jumps}. */
  public static MutationModel matrix(Alphabet alphabet, double[][] jumps) {
    int size = alphabet.size();
    if (jumps.length != size) {
      throw new BadInputException(
          "jumps must have " + size + " rows for alphabet " + alphabet + ", not " + jumps.length);
    }
    double[][] rates = new double[size][];
    for (int row = 0; row < size; row++) {
      String name = "jumps is not stochastic: row " + (row + 1);
      rates[row] = JumpMatrices.probabilities(jumps[row], size, name);
    }
    JumpMatrices.requireIrreducible(JumpMatrices.balanced(rates), alphabet, "jumps");
    String rows = Arrays.stream(jumps).map(Numbers::join).collect(Collectors.joining("; "));
    return new MutationModel(
        "matrix(" + alphabet + "; " + rows + ")", alphabet, rates, JumpMatrices.stationary(rates));
  }

  /** Reads the form that {@link #toString} writes. */
  public static MutationModel parse(String text) {
    List<String> parts = List.of(text.split("[();]"));
    String owner = "model '" + text + "'";
    String name = parts.isEmpty() ? "" : parts.get(0);
    if (name.equals("matrix") && parts.size() > 2) {
      return matrix(
          Alphabet.of(parts.get(1)),
          parts.stream().skip(2).map(row -> Numbers.split(owner, row)).toArray(double[][]::new));
    }
    return switch (name + "/" + parts.size()) {
      case INFINITE_SITES + "/1" -> infiniteSites();
      case "two-state/1" -> twoState();
      case "jc69/1" -> jc69();
      case "hky/3" ->
          hky(Numbers.split(owner, parts.get(1))[0], Numbers.split(owner, parts.get(2)));
      case "gtr/3" -> gtr(Numbers.split(owner, parts.get(1)), Numbers.split(owner, parts.get(2)));
      default -> throw new BadInputException("unknown " + owner);
    };
  }

  /** The model's name in sweep files, without parameters. */
  public String name() {
    int bracket = text.indexOf('(');
    return bracket < 0 ? text : text.substring(0, bracket);
  }

  /** The states of a site. */
  public Alphabet alphabet() {
    return alphabet;
  }

  /** Whether this is the infinite sites model. */
  public boolean isInfiniteSites() {
    return text.equals(INFINITE_SITES);
  }

  /** The matrix Q for which each of S sites changes at the rates Q theta / (2 S). */
  public double[][] rateMatrix() {
    return Arrays.stream(rates).map(double[]::clone).toArray(double[][]::new);
  }

  /** The distribution of a site's state at the root. */
  public double[] rootDistribution() {
    return stationary.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MutationModel that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** The one text form of this model, parameters included. */
  @Override
  public String toString() {
    return text;
  }
}
