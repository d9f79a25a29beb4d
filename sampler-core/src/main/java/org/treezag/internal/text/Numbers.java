package org.treezag.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.treezag.data.BadInputException;

/** Numbers as users write and read them, the same in every locale. */
public final class Numbers {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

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
      BigDecimal rounded = rounded(value, digits);
      if (rounded.doubleValue() == value) {
        return rounded.stripTrailingZeros().toPlainString();
      }
    }
  }

  /** The nearest number with this many significant digits. */
  public static double round(double value, int digits) {
    return rounded(value, digits).doubleValue();
  }

  private static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits));
  }

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** A finite number with a decimal point, or a refusal that names its owner. */
  public static double parse(String owner, String text) {
    String number = text.strip();
    double value = isNumber(number) ? Double.parseDouble(number) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          owner + " must be a number such as 2500, 0.5 or 1e4, not '" + number + "'");
    }
    return value;
  }

  /** The same for numbers separated by commas. */
  public static double[] split(String owner, String list) {
    return Arrays.stream(list.split(",", -1))
        .mapToDouble(entry -> parse("each entry of " + owner, entry))
        .toArray();
  }
}
