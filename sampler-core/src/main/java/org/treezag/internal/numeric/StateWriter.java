package org.treezag.internal.numeric;

import java.io.ByteArrayOutputStream;

/** Writes a chain's state as big-endian numbers, for {@link StateReader}. */
public final class StateWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** Writes the low {@code count} bytes of a value. */
  private void put(long value, int count) {
    for (int shift = Byte.SIZE * (count - 1); shift >= 0; shift -= Byte.SIZE) {
      bytes.write((int) (value >>> shift));
    }
  }

  public void putLong(long value) {
    put(value, Long.BYTES);
  }

  public void putInts(int... values) {
    for (int value : values) {
      put(value, Integer.BYTES);
    }
  }

  public void putDoubles(double... values) {
    for (double value : values) {
      putLong(Double.doubleToLongBits(value));
    }
  }

  void putBytes(byte[] values) {
    putInts(values.length);
    bytes.writeBytes(values);
  }

  public byte[] toBytes() {
    return bytes.toByteArray();
  }
}
