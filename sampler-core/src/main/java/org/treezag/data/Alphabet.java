package org.treezag.data;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The states that a site can take, and the symbols that stand for sets of them. */
public final class Alphabet {
  private static final int MAX_STATES = 32;
  private static final String NUCLEOTIDES = "ACGT";

  /** The IUPAC code of each non-empty set of A = 1, C = 2, G = 4 and T = 8, in order. */
  private static final String IUPAC = "ACMGRSVTWYHKDBN";

  /** The states 0 and 1. */
  public static final Alphabet BINARY = new Alphabet("01");

  /** A, C, G and T, with the IUPAC codes for sets of them. */
  public static final Alphabet DNA = new Alphabet(NUCLEOTIDES);

  private final String symbols;
  private final int[] stateSets = new int[128];

  private Alphabet(String symbols) {
    this.symbols = symbols;
    for (int state = 0; state < symbols.length(); state++) {
      stateSets[symbols.charAt(state)] = 1 << state;
    }
    if (symbols.equals(NUCLEOTIDES)) {
      for (int i = 0; i < IUPAC.length(); i++) {
        stateSets[IUPAC.charAt(i)] = i + 1;
      }
    }
    stateSets['?'] = -1 >>> (Integer.SIZE - symbols.length());
    stateSets['-'] = stateSets['?'];
  }

  /** The alphabet with one state per letter or digit of {@code symbols}, ignoring case. */
  public static Alphabet of(String symbols) {
    String upper = symbols.toUpperCase(Locale.ROOT);
    if (!symbols.matches("[A-Za-z0-9]{2," + MAX_STATES + "}")
        || upper.chars().distinct().count() != upper.length()) {
      throw new BadInputException(
          "alphabet '" + symbols + "' must be 2 to " + MAX_STATES + " different letters or digits");
    }
    return new Alphabet(upper);
  }

  /** One symbol per state, in the states' order. */
  public String symbols() {
    return symbols;
  }

  /** The number of states. */
  public int size() {
    return symbols.length();
  }

  /**
   * The states that an upper-case symbol allows, one bit each, or 0 for a foreign symbol. {@code ?}
   * and {@code -} allow every state.
   */
  public int stateSet(char symbol) {
    return symbol < stateSets.length ? stateSets[symbol] : 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Alphabet that && symbols.equals(that.symbols);
  }

  @Override
  public int hashCode() {
    return symbols.hashCode();
  }

  @Override
  public String toString() {
    return symbols;
  }
}
