package org.treezag.internal.numeric;

import org.apache.commons.math3.util.FastMath;

/** The logarithm of a long product, at the cost of one logarithm and with no underflow. */
public final class LogProduct {
  public static final double LOG_TWO = 0.6931471805599453;
  private static final long MANTISSA_BITS = (1L << 52) - 1;
  private static final long ONE_BITS = Double.doubleToRawLongBits(1);

  private double mantissa = 1;
  private long exponent;

  /** Starts again from the empty product. */
  public void reset() {
    mantissa = 1;
    exponent = 0;
  }

  /** Multiplies by a factor that is not negative. One below the normal range counts as zero. */
  public void times(double factor) {
    // Splitting every factor makes the result blind to any power-of-two scaling of the factors.
    long bits = Double.doubleToRawLongBits(factor);
    exponent += (bits >>> 52) - Double.MAX_EXPONENT;
    mantissa *=
        factor >= Double.MIN_NORMAL
            ? Double.longBitsToDouble((bits & MANTISSA_BITS) | ONE_BITS)
            : 0;
    if (mantissa > 0x1p500) {
      mantissa *= 0x1p-500;
      exponent += 500;
    }
  }

  public double log() {
    return FastMath.log(mantissa) + exponent * LOG_TWO;
  }
}
