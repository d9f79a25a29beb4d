package org.treezag.job.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.treezag.data.BadInputException;

/** Numbers as users write and read them, the same in every locale. */
public final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private Decimals() {}

  /** The nearest number with this many significant digits. */
  public static double round(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** A finite number with a decimal point, or a refusal that names the key. */
  public static double parse(String key, String text) {
    double value = isNumber(text.strip()) ? Double.parseDouble(text) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          key + " must be a number such as 2500, 0.5 or 1e4, not '" + text + "'");
    }
    return value;
  }
}
