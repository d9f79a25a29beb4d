package org.treezag.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.treezag.data.BadInputException;

/** The numbers in the text forms of priors, models and settings. */
public final class Numbers {
  private Numbers() {}

  /** The fewest digits that read back exactly. Double.toString differs between JDKs. */
  public static String join(double... values) {
    return Arrays.stream(values).mapToObj(Numbers::shortest).collect(Collectors.joining(", "));
  }

  private static String shortest(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
      if (rounded.doubleValue() == value) {
        return rounded.stripTrailingZeros().toPlainString();
      }
    }
  }

  /** Reads finite decimal numbers separated by commas. */
  public static double[] split(String list, String owner) {
    return Arrays.stream(list.split(",", -1)).mapToDouble(word -> parse(word, owner)).toArray();
  }

  private static double parse(String word, String owner) {
    String problem = owner + ": '" + word.strip() + "' is not a finite number";
    try {
      double value = new BigDecimal(word.strip()).doubleValue();
      if (Double.isInfinite(value)) {
        throw new BadInputException(problem);
      }
      return value;
    } catch (NumberFormatException e) {
      throw new BadInputException(problem, e);
    }
  }
}
